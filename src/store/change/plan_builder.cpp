#include "store/change/plan_builder.hpp"

#include <fmt/format.h>

#include "base/parallel_for.hpp"
#include "maven/format/metadata.hpp"

namespace m2doctor {
namespace {

/// Metadata refers to artifacts, and artifacts need their tracking file. So removals go in this order, and additions in
/// the reverse.
int removal_rank(std::string_view name, std::string_view tracking_file) {
  const auto kind = name == tracking_file ? FileKind::tracking : bookkeeping_kind(name);
  if (kind == FileKind::metadata) return 0;
  return kind == FileKind::tracking ? 2 : 1;
}

}  // namespace

Entry with_prefix(const Entry& entry, const RepoPath& prefix) {
  return {
      prefix / entry.path.relative_to(entry.prefix), entry.level, prefix, entry.group, entry.artifact, entry.version};
}

Entry artifact_above(const Entry& version) {
  return {version.path.parent(), Level::artifact, version.prefix, version.group, version.artifact};
}

std::vector<RepoPath> folders_with_versions(const Entry& artifact, const SplitLayout& layout) {
  const auto prefix = layout.other_nature(artifact.prefix, Nature::releases);
  return prefix ? std::vector{artifact.path, with_prefix(artifact, *prefix).path} : std::vector{artifact.path};
}

FolderPlan* PlanBuilder::open(const Entry& entry, bool must_exist, std::optional<Folder> folder) try {
  if (FolderPlan* known = find_value(folders_, entry.path)) return known;
  if (!entry.path.stays_below() || entry.path.is_within(RepoPath(own_folder))) return nullptr;
  if (!folder) folder = verifier_.read(entry.path);
  if (!folder && !must_exist && root_.can_make_below(entry.path)) folder = Folder{entry.path};
  if (!folder || (must_exist && folder->level != entry.level)) return nullptr;
  return &folders_.try_emplace(entry.path, root_, entry, std::move(*folder), options_.tracking_file).first->second;
} catch (const Error& error) {
  warn(error.diagnostic());
  return nullptr;
}

void PlanBuilder::edit(const Entry& entry, const Planner& planner, std::optional<Folder> already_read) {
  const bool was_open = folders_.contains(entry.path);
  FolderPlan* edits = open(entry, true, std::move(already_read));
  if (edits == nullptr) return;
  planner(*edits);
  if (!was_open && edits->is_empty() && edits->warnings_.empty()) folders_.erase(entry.path);
}

void PlanBuilder::edit_each(std::span<const Entry* const> entries, const Planner& planner) {
  constexpr std::size_t at_once = 4096;
  while (!entries.empty()) {
    std::vector<std::optional<Folder>> folders(std::min(entries.size(), at_once));
    parallel_for(folders.size(), threads_, [&](std::size_t i) {
      try {
        folders[i] = verifier_.read(entries[i]->path);
      } catch (const Error&) {
        return;  // `edit` reads it again, and warns.
      }
    });
    for (std::size_t i = 0; i < folders.size(); ++i) edit(*entries[i], planner, std::move(folders[i]));
    entries = entries.subspan(folders.size());
  }
}

std::string PlanBuilder::find_obstacle(const FolderPlan& from, const FolderPlan* to) const {
  if (to == nullptr) return "is blocked by a file or link, or is outside the repository";
  const std::string& tracking_file = options_.tracking_file;
  if (to->folder().problem_with(tracking_file) != nullptr || contains(to->folder().links, tracking_file)) {
    return "has a tracking file that cannot be read or rewritten";
  }
  // This happens with a bind mount, or on a file system that ignores case.
  const auto here = root_.status_below(from.entry().path);
  const auto there = root_.status_below(to->entry().path);
  return here && there && here->is_same_file(*there) ? "is the same folder under another name" : "";
}

FolderPlan* PlanBuilder::destination(const FolderPlan& from, const RepoPath& prefix) {
  const Entry entry = with_prefix(from.entry(), prefix);
  FolderPlan* to = open(entry, false);
  const std::string obstacle = find_obstacle(from, to);
  if (obstacle.empty()) return to;
  if (refused_moves_.emplace(from.entry().path, entry.path).second) {
    warn({.message = "a folder cannot be moved",
          .where = {from.full_path_of("")},
          .cause = fmt::format("`{}` {}", entry.path, obstacle)});
  }
  return nullptr;
}

void PlanBuilder::require_unchanged(const FolderPlan& edits, std::string_view name) {
  const FolderFile* file = edits.folder().find(name);
  plan_.preconditions[edits.path_of(name)] = file == nullptr ? std::nullopt : std::optional(file->status);
}

void PlanBuilder::report_contradictions(const FolderPlan& edits) {
  for (const auto& file : edits.folder().files) {
    if (file.is_contradicted() && !edits.removes(file)) {
      plan_.not_downloads[edits.path_of(file.name)] = file.contradiction;
    }
  }
}

bool PlanBuilder::empties(const RepoPath& path) {
  FolderPlan* edits = find_value(folders_, path);
  if (edits == nullptr) return false;
  edits->add_dependent_edits();
  return edits->removes_all();
}

void PlanBuilder::remove_from_metadata(const Entry& artifact, const std::string& version) {
  removed_versions_.try_emplace(artifact.path, artifact, std::set<std::string>{}).first->second.second.insert(version);
}

bool PlanBuilder::has_version(const Entry& artifact, const std::string& version) const {
  return std::ranges::any_of(folders_with_versions(artifact, options_.layout), [&](const RepoPath& folder) {
    const RepoPath path = folder / version;
    // Maven follows a link, so a link to a folder counts.
    return RepoPath(version).stays_below() && root_.status_below(path) && os::is_directory(root_.path() / path);
  });
}

void PlanBuilder::remove_uninstalled_from_metadata(const Entry& version) {
  const Entry artifact = artifact_above(version);
  remove_from_metadata(artifact, version.version);
  // The two prefixes may instead be branches called `releases` and `snapshots`, each with its own copy of the version.
  const auto prefix = options_.layout.other_nature(artifact.prefix, Nature::snapshots);
  if (!prefix || !is_snapshot(version.version)) return;
  const Entry sibling = with_prefix(artifact, *prefix);
  const FolderPlan* other = open({sibling.path / version.version, Level::version}, false);
  if (other != nullptr && other->folder().files.empty() && other->is_empty())
    remove_from_metadata(sibling, version.version);
}

void PlanBuilder::rewrite_metadata(FolderPlan& edits, const std::set<std::string>& gone) try {
  const FolderFile* file = edits.folder().find(local_metadata_file);
  const auto bytes = file == nullptr ? std::nullopt : edits.read(file->name);
  if (!bytes) return;
  const std::string path = edits.full_path_of(file->name);
  Metadata metadata = parse_metadata(*bytes, path);
  if (std::erase_if(metadata.versions, [&](const auto& version) { return gone.contains(version); }) == 0) return;
  metadata.lists_nothing() ? edits.remove(*file) : edits.rewrite(*file, with_versions(*bytes, path, metadata.versions));
} catch (const Error& error) {
  warn(error.diagnostic());
}

/// The entry in `maven-metadata-local.xml` can be the only evidence that a version's files are not downloads.
void PlanBuilder::untrack_unlisted_versions(const FolderPlan& artifact) {
  const Entry& entry = artifact.entry();
  if (artifact.edit_of(local_metadata_file) == nullptr || artifact.folder().find(local_metadata_file) == nullptr)
    return;
  const InstalledVersions& before = verifier_.installed_versions(entry.path);
  const Strings listed = versions_in(artifact.read(local_metadata_file));
  const std::set<std::string> after(listed.begin(), listed.end());
  const auto directory = root_.below(entry.path);
  for (const auto& name : directory ? directory->list().folders : Strings{}) {
    if (!before.may_contain(name) || after.contains(name)) continue;
    edit({entry.path / name, Level::version, entry.prefix, entry.group, entry.artifact, name}, [](FolderPlan& version) {
      version.untrack_contradicted_files();
      version.add_dependent_edits();
    });
  }
}

void PlanBuilder::append_edits(FolderPlan& edits, bool additions) {
  for (int rank = 0; rank <= 2; ++rank) {
    for (const auto& [name, edit] : edits.edits_) {
      const bool adds = edit.makes_a_file() || !edit.added.empty() || edit.runs_first;
      if (adds == additions && removal_rank(name, options_.tracking_file) == (adds ? 2 - rank : rank)) {
        plan_.edits.push_back(edit);
      }
    }
  }
}

void PlanBuilder::summarize(FolderPlan& edits) {
  append(plan_.warnings, std::move(edits.warnings_));
  if (edits.edits_.empty()) return;
  const RepoPath& path = edits.entry().path;
  plan_.coordinates[path] = edits.entry().coordinate();
  PlanItem item = edits.summary();
  if (item.removed.files > 0) {
    for (const auto& file : edits.folder().files) {
      if (!belongs_to_maven(file.kind)) plan_.foreign_files.push_back(path / file.name);
    }
    for (const auto& name : edits.folder().links) plan_.foreign_files.push_back(path / name);
  }
  const bool shows = item.entry.level == Level::version || item.reason != PruneReason::none;
  if (shows && item.removed.files + item.files_losing_origin > 0) plan_.items.push_back(std::move(item));
}

Plan PlanBuilder::finish() && {
  for (auto& [path, edits] : folders_) {
    if (edits.is_empty()) continue;
    edits.add_dependent_edits();
    if (edits.uninstalls()) remove_uninstalled_from_metadata(edits.entry());
  }
  for (const auto& [path, removed] : removed_versions_) {
    edit(removed.first, [&, &gone = removed.second](FolderPlan& edits) {
      rewrite_metadata(edits, gone);
      edits.add_dependent_edits();
    });
  }
  for (const auto& [path, edits] : folders_) {
    if (edits.entry().level == Level::artifact) untrack_unlisted_versions(edits);
  }
  std::size_t count = 0;
  for (const auto& [path, edits] : folders_) count += edits.edits_.size();
  plan_.edits.reserve(count);
  // A version is added before the metadata above it lists it, and removed after that metadata has dropped it.
  for (const auto& [additions, versions] : {std::pair{true, true}, {true, false}, {false, false}, {false, true}}) {
    for (auto& [path, edits] : folders_) {
      if ((edits.entry().level == Level::version) == versions) append_edits(edits, additions);
    }
  }
  for (auto& [path, edits] : folders_) summarize(edits);
  return std::move(plan_);
}

}  // namespace m2doctor
