#include "change/draft.hpp"

#include "base/parallel.hpp"
#include "base/path.hpp"
#include "maven/metadata.hpp"

namespace m2doctor {
namespace {

/// Metadata points to content, and content is tracked: removals go in this order, and additions in the reverse.
int turn_of(std::string_view name, std::string_view tracking_file) {
  const auto kind = name == tracking_file ? FileKind::tracking : bookkeeping_kind(name);
  if (kind == FileKind::metadata) return 0;
  return kind == FileKind::tracking ? 2 : 1;
}

/// With `splitLocal`, the list under `releases` also names the versions under `snapshots`.
std::optional<Entry> under_sibling_prefix(const Entry& entry, const SplitLayout& configured, Nature wanted) {
  for (const auto& names : {configured, SplitLayout{}}) {
    const bool to_releases = wanted == Nature::releases;
    if (name_of(entry.prefix) != (to_releases ? names.snapshots_prefix : names.releases_prefix)) continue;
    return with_prefix(
        entry, join_path(parent_of(entry.prefix), to_releases ? names.releases_prefix : names.snapshots_prefix));
  }
  return std::nullopt;
}

bool can_be_made(const os::Directory& root, std::string_view path) {
  const auto parent = root.below(parent_of(path));
  return parent ? !parent->status(std::string(name_of(path))) : can_be_made(root, parent_of(path));
}

}  // namespace

Entry with_prefix(const Entry& entry, const std::string& prefix) {
  return {join_path(prefix, relative_to(entry.path, entry.prefix)),
          entry.level,
          prefix,
          entry.group,
          entry.artifact,
          entry.version};
}

Entry artifact_above(const Entry& version) {
  return {std::string(parent_of(version.path)), Level::artifact, version.prefix, version.group, version.artifact};
}

FolderEdits* Draft::open(const Entry& entry, bool must_exist) try {
  auto folder = std::exchange(read_ahead_, std::nullopt);
  if (const auto known = folders_.find(entry.path); known != folders_.end()) return &known->second;
  if (!stays_below(entry.path) || is_within(entry.path, own_folder)) return nullptr;
  if (!folder) folder = read_folder_below(root_, entry.path, options_.tracking_file);
  if (!folder && !must_exist && can_be_made(root_, entry.path)) folder = Folder{entry.path};
  if (!folder || (must_exist && folder->level != entry.level)) return nullptr;
  return &folders_.try_emplace(entry.path, root_, entry, std::move(*folder), options_.tracking_file).first->second;
} catch (const Error& error) {
  warn(error.diagnostic());
  return nullptr;
}

void Draft::edit(const Entry& entry, const Planner& planner) {
  const bool was_open = folders_.contains(entry.path);
  FolderEdits* edits = open(entry, true);
  if (edits == nullptr) return;
  planner(*edits);
  if (!was_open && edits->is_empty() && edits->warnings_.empty()) folders_.erase(entry.path);
}

void Draft::edit_each(std::span<const Entry* const> entries, const Planner& planner) {
  constexpr std::size_t at_once = 4096;
  while (!entries.empty()) {
    std::vector<std::optional<Folder>> folders(std::min(entries.size(), at_once));
    side_by_side(folders.size(), threads_, [&](std::size_t i) {
      try {
        folders[i] = read_folder_below(root_, entries[i]->path, options_.tracking_file);
      } catch (const Error&) {
        return;  // `edit` tries again, and warns.
      }
    });
    for (std::size_t i = 0; i < folders.size(); ++i) {
      read_ahead_ = std::move(folders[i]);
      edit(*entries[i], planner);
    }
    entries = entries.subspan(folders.size());
  }
}

FolderEdits* Draft::target(const Entry& entry) { return open(entry, false); }

bool Draft::empties(const std::string& path) {
  const auto found = folders_.find(path);
  if (found == folders_.end()) return false;
  FolderEdits& edits = found->second;
  edits.settle();
  return std::ranges::all_of(edits.folder().files,
                             [&](const FolderFile& file) { return !is_mavens(file.kind) || edits.removes(file); });
}

void Draft::unlist(const Entry& artifact, const std::string& version) {
  unlisted_.try_emplace(artifact.path, artifact, std::set<std::string>{}).first->second.second.insert(version);
}

Strings Draft::version_homes(const Entry& artifact) const {
  Strings homes{artifact.path};
  if (const auto sibling = under_sibling_prefix(artifact, options_.layout, Nature::snapshots)) {
    homes.push_back(sibling->path);
  }
  return homes;
}

void Draft::unlist_uninstalled(const Entry& version) {
  const Entry artifact = artifact_above(version);
  unlist(artifact, version.version);
  // Two branches can be called `releases` and `snapshots` too, and then each has the version for itself.
  const auto sibling = under_sibling_prefix(artifact, options_.layout, Nature::releases);
  if (!sibling) return;
  const FolderEdits* twin = target({join_path(sibling->path, version.version), Level::version});
  if (twin != nullptr && twin->folder().files.empty() && twin->is_empty()) unlist(*sibling, version.version);
}

void Draft::shorten_list(FolderEdits& edits, const std::set<std::string>& gone) try {
  const FolderFile* file = edits.folder().find(local_metadata_file);
  const auto bytes = file == nullptr ? std::nullopt : edits.read(file->name);
  if (!bytes) return;
  const std::string path = join_path(root_.path(), join_path(edits.entry().path, file->name));
  Metadata list = parse_metadata(*bytes, path);
  if (std::erase_if(list.versions, [&](const auto& version) { return gone.contains(version); }) == 0) return;
  // One folder can be an artifact's and a group's, and then its file names plugins too.
  const bool emptied = list.versions.empty() && !list.has_plugins;
  emptied ? edits.remove(*file) : edits.rewrite(*file, with_versions(*bytes, path, list.versions));
} catch (const Error& error) {
  warn(error.diagnostic());
}

void Draft::emit(FolderEdits& edits, bool additions) {
  for (int turn = 0; turn <= 2; ++turn) {
    for (const auto& [name, edit] : edits.edits_) {
      const bool adds = edit.makes_a_file() || !edit.added.empty();
      if (adds == additions && turn_of(name, options_.tracking_file) == (adds ? 2 - turn : turn)) {
        plan_.edits.push_back(edit);
      }
    }
  }
}

void Draft::describe(FolderEdits& edits) {
  std::ranges::move(edits.warnings_, std::back_inserter(plan_.warnings));
  if (edits.edits_.empty()) return;
  const std::string& path = edits.entry().path;
  plan_.coordinates[path] = edits.entry().coordinate();
  PlanItem item = edits.summary();
  if (item.removed.files > 0) {
    for (const auto& file : edits.folder().files) {
      if (!is_mavens(file.kind)) plan_.spared.push_back(join_path(path, file.name));
    }
    for (const auto& name : edits.folder().links) plan_.spared.push_back(join_path(path, name));
  }
  const bool shows = item.entry.level == Level::version || !item.reason.empty();
  if (shows && item.removed.files + item.disowned > 0) plan_.items.push_back(std::move(item));
}

Plan Draft::finish() && {
  for (auto& [path, edits] : folders_) {
    if (edits.is_empty()) continue;
    edits.settle();
    if (edits.uninstalls()) unlist_uninstalled(edits.entry());
  }
  for (const auto& [path, unlisted] : unlisted_) {
    edit(unlisted.first, [&, &gone = unlisted.second](FolderEdits& edits) {
      shorten_list(edits, gone);
      edits.settle();
    });
  }
  std::size_t count = 0;
  for (const auto& [path, edits] : folders_) count += edits.edits_.size();
  plan_.edits.reserve(count);
  for (const auto& [additions, versions] : {std::pair{true, true}, {true, false}, {false, false}, {false, true}}) {
    for (auto& [path, edits] : folders_) {
      if ((edits.entry().level == Level::version) == versions) emit(edits, additions);
    }
  }
  for (auto& [path, edits] : folders_) describe(edits);
  return std::move(plan_);
}

}  // namespace m2doctor
