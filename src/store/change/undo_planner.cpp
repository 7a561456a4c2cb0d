// The outcome of each artifact is decided first. Checksums, metadata and tracking files follow from those outcomes.
// A tracking or metadata file that nobody has changed since is restored by a rename, which needs no disk space. Any
// other is merged. Its old copy stays in the trash as long as one of its artifacts does, so a later undo can use it.

#include "store/change/undo_planner.hpp"

#include <fmt/format.h>

#include "maven/format/layout.hpp"
#include "maven/format/metadata.hpp"
#include "store/change/plan_builder.hpp"
#include "store/change/undo_state.hpp"

namespace m2doctor {
namespace {

class UndoPlanner {
 public:
  /// Without `folders`, it plans for all of them.
  UndoPlanner(const os::Directory& root, const Change& change, const LocalOptions& options,
              std::optional<PathSet> folders)
      : state_(root, change, options), selected_(std::move(folders)) {}

  UndoPlan plan() && {
    const auto& files = state_.change.journal.files;
    for (const auto& file : files) {
      if (!file.is_new && is_content(file)) is_selected(file) ? plan_content(file) : leave_unselected(file);
    }
    decide_links();
    for (const auto& folder : tracked_folders()) {
      plan_tracking_file_undo(state_, state_.version_at(folder).is_restored ? keys_first_ : keys_last_, folder);
    }
    for (const auto& file : files) {
      const bool is_companion_or_metadata = !is_content(file) && file.path.name() != tracking_file_;
      if (is_companion_or_metadata && !file.is_new && is_selected(file) && state_.is_in_trash(file.path))
        plan_companion_or_metadata(file);
    }
    for (auto file = files.rbegin(); file != files.rend() && state_.result.expired == 0; ++file) {
      if (file->is_new && file->path.name() != tracking_file_) plan_created_file(*file);
    }
    state_.result.plan.edits.reserve(files.size());
    // The reverse order of the change. An artifact is tracked before it is restored, and until after it is removed.
    for (auto* step : {&keys_first_, &content_, &companions_, &removals_, &keys_last_}) {
      std::ranges::move(*step, std::back_inserter(state_.result.plan.edits));
      *step = UndoState::Edits{};
    }
    state_.result.plan.coordinates = state_.change.journal.coordinates;
    state_.result.is_partial = selected_.has_value();
    return std::move(state_.result);
  }

 private:
  using Action = Edit::Action;

  [[nodiscard]] bool is_content(const Journal::File& file) const {
    const auto name = file.path.name();
    return name != tracking_file_ && name != local_metadata_file && !parse_companion_file(name);
  }
  [[nodiscard]] bool is_artifact(const Journal::File& file) const {
    return is_content(file) && !bookkeeping_kind(file.path.name());
  }
  [[nodiscard]] bool is_selected(const Journal::File& file) const {
    return !selected_ || selected_->contains(file.path.parent());
  }

  void note_outcome(const Journal::File& file, UndoOutcome outcome) {
    state_.outcomes[file.path] = outcome;
    if (!is_artifact(file)) return;
    VersionOutcome& version = state_.version_at(file.path.parent());
    (outcome == UndoOutcome::not_restored ? version.is_incomplete : version.is_restored) = true;
    version.needs_trash =
        version.needs_trash || (outcome == UndoOutcome::not_restored && state_.is_in_trash(file.path));
  }

  /// For a file that is not in the trash: it was already restored, was never removed, or has expired.
  UndoOutcome outcome_without_trash(const Journal::File& file) {
    return state_.status_of(file.path) ? UndoOutcome::untouched : UndoOutcome::not_restored;
  }

  void leave_unselected(const Journal::File& file) {
    note_outcome(file, state_.is_in_trash(file.path) ? UndoOutcome::not_restored : outcome_without_trash(file));
  }

  void plan_content(const Journal::File& file) {
    const bool is_altered = state_.trash.altered.contains(file.path);
    // The trash now has the bytes of a later build, which belong only where that build put them.
    const bool is_overwritten = is_altered && !file.moved_to.empty();
    const UndoOutcome outcome = !state_.is_in_trash(file.path) ? outcome_without_trash(file)
                                : is_overwritten               ? UndoOutcome::not_restored
                                                               : state_.restore(content_, file);
    note_outcome(file, outcome);
    if (is_overwritten) state_.version_at(file.path.parent()).is_overwritten = true;
    if (is_altered && outcome == UndoOutcome::restored) state_.result.altered.push_back(file.path);
    if (outcome != UndoOutcome::not_restored) return;
    if (state_.is_in_trash(file.path)) state_.result.superseded.push_back(file.path);
    // In an interrupted change nothing has expired. Maven may have removed a file that the change never reached.
    if (!state_.is_in_trash(file.path) && state_.change.state != ChangeState::pending) ++state_.result.expired;
  }

  /// Whether `source` will be at its old path, with the bytes that are at `path` now.
  [[nodiscard]] bool is_restored_with_bytes_of(const RepoPath& source, const RepoPath& path) const {
    if (state_.result.expired > 0 || state_.outcome_of(source) == UndoOutcome::not_restored) return false;
    return os::have_same_bytes(state_.root, path, state_.is_in_trash(source) ? state_.trash_path(source) : source);
  }

  bool is_installed_since(const Journal::File& link) {
    const RepoPath folder(link.path.parent());
    const FolderFile* file = state_.current_folder(folder).find(link.path.name());
    if (file == nullptr) return false;
    // An install that overwrites in place changes both hard links, so comparing their bytes shows nothing.
    if (file->contradiction == Contradiction::listed || file->contradiction == Contradiction::newer) return true;
    const Journal::File* tracking = state_.record_of(folder / tracking_file_);
    return file->came_from("") && (tracking == nullptr || !contains(tracking->added, file->name + ">"));
  }

  /// A new hard link is removed only if its bytes will be at the old path. If one of a version's links stays, all do.
  void decide_links() {
    std::vector<const Journal::File*> links;
    for (const auto& file : state_.change.journal.files) {
      if (!file.moved_to.empty() && state_.record_of(file.moved_to) == nullptr &&
          is_restored_with_bytes_of(file.path, file.moved_to)) {
        state_.outcomes[file.moved_to] = UndoOutcome::duplicate;
      }
      if (file.source.empty() || !is_content(file) || !state_.status_of(file.path)) continue;
      links.push_back(&file);
      if (!is_restored_with_bytes_of(file.source, file.path) || is_installed_since(file)) {
        state_.version_at(file.path.parent()).has_kept_link = true;
      }
    }
    PathSet still_linked;
    for (const auto* link : links) {
      const bool is_kept = state_.version_at(link->path.parent()).has_kept_link;
      state_.outcomes[link->path] = is_kept ? UndoOutcome::link_kept : UndoOutcome::link_removed;
      if (is_kept) still_linked.insert(link->source);
    }
    for (auto& edit : content_) {
      edit.needs_copy = edit.action == Action::restore && edit.seen.links > 1 && still_linked.contains(edit.path);
    }
  }

  /// The folders whose tracking file may have to change.
  [[nodiscard]] PathSet tracked_folders() const {
    PathSet folders;
    for (const auto& file : state_.change.journal.files) {
      if (is_selected(file) && (is_artifact(file) || file.path.name() == tracking_file_))
        folders.emplace(file.path.parent());
    }
    return folders;
  }

  void plan_companion_or_metadata(const Journal::File& file) {
    const auto name = file.path.name();
    const auto folder = file.path.parent();
    bool is_done = false;
    if (name == local_metadata_file && !versions_in(state_.bytes_of(state_.trash_path(file.path))).empty()) {
      is_done = plan_metadata_undo(state_, companions_, file);
    } else {
      // An old checksum must not end up next to a new file, nor old metadata next to a newer install.
      const UndoOutcome main_file = state_.outcome_of(folder / main_file_of(name));
      const bool is_orphaned = main_file == UndoOutcome::not_restored || main_file == UndoOutcome::link_kept ||
                               (name == local_metadata_file && state_.version_at(folder).is_incomplete);
      is_done = !is_orphaned && state_.restore(companions_, file) != UndoOutcome::not_restored;
    }
    if (is_done) return;
    state_.outcomes[file.path] = UndoOutcome::not_restored;
    state_.result.superseded.push_back(file.path);
  }

  /// The checksum next to a replaced download is the evidence that it was replaced.
  bool is_companion_needed(const Journal::File& link) {
    const Folder& folder = state_.current_folder(link.path.parent());
    const FolderFile* main_file = folder.find(main_file_of(link.path.name()));
    return main_file != nullptr && (state_.outcome_of(folder.path / main_file->name) == UndoOutcome::link_kept ||
                                    state_.stays_as_local_file(folder, *main_file));
  }

  void plan_created_file(const Journal::File& file) {
    if (!state_.status_of(file.path)) return;
    if (!file.source.empty() && is_content(file)) {
      if (state_.outcome_of(file.path) == UndoOutcome::link_removed)
        state_.add(removals_, Action::remove_created, file.path).moved_to = file.source;
    } else if (!file.source.empty()) {
      if (!is_companion_needed(file) && is_restored_with_bytes_of(file.source, file.path))
        state_.add(removals_, Action::remove_created, file.path);
    } else if (file.path.name() == local_metadata_file && !file.added.empty()) {
      plan_metadata_undo(state_, removals_, file);
    } else if (state_.is_as_we_wrote_it(file) && !state_.version_at(file.path.parent()).has_kept_link) {
      state_.add(removals_, Action::remove_created, file.path);
    }
  }

  UndoState state_;
  std::string_view tracking_file_ = state_.options.tracking_file;
  std::optional<PathSet> selected_;
  UndoState::Edits keys_first_, content_, companions_, removals_, keys_last_;
};

/// The folders of a version, its artifact and its group. A layout that separates snapshots from releases keeps the
/// metadata of artifacts and groups with the releases. Unlike `folders_with_versions`, this also covers downloads.
PathSet folders_needed_by(const Entry& version, const SplitLayout& layout) {
  std::vector prefixes{version.prefix};
  const Strings segments = split(version.prefix, '/');
  for (std::size_t i = 1; i < segments.size() && is_snapshot(version.version); ++i) {
    if (segments[i] != layout.snapshots_prefix) continue;
    Strings other = segments;
    other[i] = layout.releases_prefix;
    prefixes.emplace_back(join(other, "/"));
  }
  PathSet folders{version.path};
  for (const auto& prefix : prefixes) {
    const RepoPath artifact = with_prefix(artifact_above(version), prefix).path;
    folders.insert({artifact, artifact.parent()});
  }
  return folders;
}

}  // namespace

UndoPlan plan_undo(const os::Directory& root, const Change& change, const LocalOptions& options) {
  return UndoPlanner(root, change, options, std::nullopt).plan();
}

bool can_be_undone_in_part(const Change& change) {
  const auto does_more = [](const Journal::File& file) {
    return file.is_new || !file.added.empty() || !file.moved_to.empty();
  };
  return !change.is_unfinished() && std::ranges::none_of(change.journal.files, does_more);
}

UndoPlan plan_partial_undo(const os::Directory& root, const Change& change, const LocalOptions& options,
                           const Catalog& catalog, const Selection& selection) {
  if (!can_be_undone_in_part(change)) {
    throw UsageError(
        {.message = fmt::format("change {} can only be undone as a whole", change.id),
         .cause = change.is_unfinished()
                      ? "it is unfinished"
                      : "it moved or added files, and a selection works only for a change that just removed files",
         .fix = "run the command without the selection"});
  }
  PathSet folders;
  for (const auto& entry : catalog) {
    if (entry.level != Level::version && selection.covers(entry) && !selection.picks_by_origin())
      folders.insert(entry.path);
    if (selection.matches(entry)) folders.merge(folders_needed_by(entry, options.layout));
  }
  return UndoPlanner(root, change, options, std::move(folders)).plan();
}

}  // namespace m2doctor
