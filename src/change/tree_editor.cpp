#include "change/tree_editor.hpp"

#include "base/parallel.hpp"
#include "base/path.hpp"
#include "change/folder_editor.hpp"

namespace m2doctor {
namespace {

/// Where a build has made the folder anew, its contents go back one by one. Nothing is overwritten.
void put_back(const os::Directory& from, const os::Directory& to, const std::string& name) {
  if (from.move(name, to, name)) return;
  const auto source = from.below(name);
  const auto target = to.below(name);
  if (!source || !target) return;
  const os::Listing listing = source->list();
  for (const auto& file : listing.files) put_back(*source, *target, file.name);
  for (const auto* names : {&listing.folders, &listing.others}) {
    for (const auto& each : *names) put_back(*source, *target, each);
  }
}

}  // namespace

bool TreeEditor::set_aside(const Change& change) const {
  const std::string name(name_of(tree_.path()));
  const os::Directory parent = root_.make_below(parent_of(tree_.path()));
  const os::Directory twin = root_.make_below(join_path(change.files_folder(), parent_of(tree_.path())));
  try {
    if (!parent.move(name, twin, name)) return false;
  } catch (const os::SystemError&) {
    return false;
  }
  try {
    side_by_side(tree_.folders.size(), threads_, [&](std::size_t i) {
      const PlannedFolder& folder = *tree_.folders[i];
      const auto moved = twin.below(relative_to(folder.path, parent_of(tree_.path())));
      if (!moved || !folder.is_all_in(*moved)) throw changed_meanwhile(root_, folder.path);
    });
  } catch (const Error&) {
    put_back(twin, parent, name);
    throw;
  }
  return true;
}

void TreeEditor::remove_files(std::atomic<std::size_t>& done) const {
  // Every version list is gone before the first version goes.
  for (const bool versions : {false, true}) {
    side_by_side(tree_.batches.size(), threads_, [&](std::size_t i) {
      const Batch& batch = *tree_.batches[i];
      if ((std::ranges::count(batch.coordinate, ':') == 2) != versions) return;
      FolderEditor editor(root_, batch.folder, nullptr);
      for (const auto& edit : batch.edits) {
        editor.carry_out(edit);
        ++done;
      }
    });
  }
}

void TreeEditor::remove_folders() const {
  std::map<std::ptrdiff_t, std::vector<std::string_view>, std::greater<>> by_depth;
  for (const auto* folder : tree_.folders) by_depth[std::ranges::count(folder->path, '/')].push_back(folder->path);
  for (const auto& level : by_depth) {
    const auto& paths = level.second;
    side_by_side(paths.size(), threads_, [&](std::size_t i) {
      if (const auto parent = root_.below(parent_of(paths[i]))) parent->remove_if_empty(std::string(name_of(paths[i])));
    });
  }
}

}  // namespace m2doctor
