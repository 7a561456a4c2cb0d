#include "store/change/affected_folders.hpp"

#include "base/parallel_for.hpp"

namespace m2doctor {
namespace {

/// With fewer files, moving them one by one is fast enough, and each folder is locked while it changes.
constexpr std::size_t smallest_tree = 200;

}  // namespace

bool PlannedFolder::matches(const os::Directory& directory) const {
  const os::Listing listing = directory.list();
  std::size_t files = 0;
  for (const auto* batch : batches) {
    for (const auto& edit : batch->edits) {
      const auto name = edit.path.name();
      const auto file = std::ranges::lower_bound(listing.files, name, {}, &os::Entry::name);
      if (file == listing.files.end() || file->name != name || !is_unchanged(edit.seen, file->status)) return false;
      ++files;
    }
  }
  return listing.files.size() == files && listing.folders.size() == subfolders && listing.others.empty() &&
         directory.is_writable();
}

AffectedFolders::AffectedFolders(const os::Directory& root, const std::vector<Batch>& batches, FindTrees find_trees,
                                 std::size_t threads) {
  add({}).is_removed_entirely = false;
  for (const auto& batch : batches) {
    PlannedFolder& folder = add(batch.folder);
    folder.batches.push_back(&batch);
    folder.edits_within += batch.edits.size();
    // An only copy that has another hard link must be copied into the trash, so it cannot be renamed with its folder.
    const auto removes = [](const Edit& edit) {
      return edit.action == Edit::Action::remove && !(edit.only_copy && (edit.moved || edit.seen.links > 1));
    };
    if (find_trees == FindTrees::no || !std::ranges::all_of(batch.edits, removes)) folder.is_removed_entirely = false;
  }
  read_from_disk(root, threads);
  // Children sort after their parents.
  for (auto each = folders_.rbegin(); !each->first.empty(); ++each) {
    const PlannedFolder& folder = each->second;
    PlannedFolder& parent = *folder.parent;
    parent.edits_within += folder.edits_within;
    parent.is_removed_entirely =
        parent.is_removed_entirely && folder.is_removed_entirely && parent.status->device == folder.status->device;
  }
  find_large_trees();
}

PlannedFolder& AffectedFolders::add(const RepoPath& path) {
  const auto [entry, is_new] = folders_.try_emplace(path, PlannedFolder{path});
  PlannedFolder& folder = entry->second;
  if (is_new && !path.empty()) {
    folder.parent = &add(path.parent());
    ++folder.parent->subfolders;
  }
  return folder;
}

void AffectedFolders::read_from_disk(const os::Directory& root, std::size_t threads) {
  std::vector<PlannedFolder*> all;
  all.reserve(folders_.size());
  for (auto& [path, folder] : folders_) all.push_back(&folder);
  parallel_for(all.size(), threads, [&](std::size_t i) {
    PlannedFolder& folder = *all[i];
    const auto directory = root.below(folder.path);
    if (directory) folder.status = directory->status(".");
    folder.is_removed_entirely = folder.is_removed_entirely && folder.status && folder.matches(*directory);
  });
}

void AffectedFolders::find_large_trees() {
  for (auto& [path, folder] : folders_) {
    if (!folder.is_removed_entirely) continue;
    const PlannedFolder* top = &folder;
    while (top->parent->is_removed_entirely) top = top->parent;
    if (top->edits_within < smallest_tree) continue;
    Tree& tree = trees_[top->path];
    tree.folders.push_back(&folder);
    append(tree.batches, folder.batches);
    folder.tree = &tree;
  }
  for (auto& [path, tree] : trees_) std::ranges::sort(tree.batches);
}

std::vector<Journal::Folder> AffectedFolders::records() const {
  std::vector<Journal::Folder> all;
  for (const auto& [path, folder] : folders_) {
    if (folder.status) all.push_back({path, *folder.status});
  }
  return all;
}

}  // namespace m2doctor
