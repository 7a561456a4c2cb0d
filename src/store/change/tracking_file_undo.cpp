// Decides which entries `_remote.repositories` has after an undo. An entry describes the bytes of one file. So it is
// restored with that file, and never applies to a different file that has taken the name since.

#include "store/change/undo_state.hpp"

namespace m2doctor {
namespace {

/// Merges the keys of the current tracking file with those of the one in the trash.
struct TrackingKeyMerge {
  const UndoState& state;
  const Folder& folder;  ///< As it is now.
  TrackingKeys current;
  std::optional<TrackingKeys> old;  ///< Nothing if the trash no longer has the old tracking file.
  TrackingKeys added;               ///< By the change.
  bool is_as_we_left_it = false;
  bool time_advances = false;  ///< The tracking file gets a later time, which can hide that a download was replaced.

  [[nodiscard]] bool keeps_current(const std::string& key, const Origin& origin) const {
    const UndoOutcome outcome = state.outcome_of(folder.path / origin.file);
    const FolderFile* file = folder.find(origin.file);
    const bool is_remote = !origin.repository_key.empty();
    if (outcome == UndoOutcome::link_removed) return false;
    // The key is left from a different file, unless an interrupted undo has already restored the tracking file.
    if (outcome == UndoOutcome::restored) return !old;
    if (is_remote && file != nullptr && file->is_contradicted() && time_advances) return false;
    if (!added.contains(key) || outcome == UndoOutcome::link_kept) return true;
    // A file that was installed after the change needs the same key that the change added.
    return !is_remote && file != nullptr && outcome != UndoOutcome::duplicate;
  }

  [[nodiscard]] bool restores_old(const Origin& origin) const {
    using enum UndoOutcome;
    const UndoOutcome outcome = state.outcome_of(folder.path / origin.file);
    if (outcome == restored || outcome == identical || outcome == duplicate) return true;
    if (outcome == not_restored || outcome == link_kept) return false;
    const FolderFile* file = folder.find(origin.file);
    if (outcome == link_removed || file == nullptr || origin.repository_key.empty()) return is_as_we_left_it;
    return !file->is_local_only() || (is_as_we_left_it && file->came_from(""));
  }

  /// Whether a restored file must not be tracked as downloaded. A corrupt download may be, if its old tracking file is
  /// restored too, because the time of that file shows that the download was replaced.
  [[nodiscard]] bool is_restored_as_local_file(const RepoPath& path) const {
    const UndoOutcome outcome = state.outcome_of(path);
    if (outcome != UndoOutcome::restored && outcome != UndoOutcome::identical) return false;
    return state.trash.altered.contains(path) ||
           (state.trash.only_copies.contains(path) && !(state.record_of(path)->damaged && is_as_we_left_it));
  }

  [[nodiscard]] TrackingKeys result() const {
    TrackingKeys keys;
    for (const auto& key : current) {
      const auto origin = parse_origin(key);
      if (!origin || keeps_current(key, *origin)) keys.insert(key);
    }
    for (const auto& key : old.value_or(TrackingKeys{})) {
      const auto origin = parse_origin(key);
      if (origin ? restores_old(*origin) : is_as_we_left_it) keys.insert(key);
    }
    std::erase_if(keys, [&](const std::string& key) {
      const auto origin = parse_origin(key);
      if (!origin || origin->repository_key.empty() || !is_restored_as_local_file(folder.path / origin->file))
        return false;
      // An install over a download has both keys, and gets back exactly those that it had.
      const bool had_both = keys.contains(std::string(origin->file) + ">") && (!old || old->contains(key));
      return !had_both;
    });
    return keys;
  }
};

TrackingKeyMerge prepare_merge(UndoState& state, const RepoPath& path, const Properties& current,
                               const Properties& old) {
  const Journal::File* record = state.record_of(path);
  const auto status = state.status_of(path);
  TrackingKeyMerge merge{state, state.current_folder(path.parent()), keys_of(current)};
  if (record == nullptr || record->is_new || state.is_in_trash(path)) merge.old = keys_of(old);
  if (record != nullptr && state.result.expired == 0) merge.added = {record->added.begin(), record->added.end()};
  // If a file that we rewrote has been deleted since, the files that it tracked may have been deleted too.
  merge.is_as_we_left_it = record != nullptr && (record->written.empty() ? !status : state.is_as_we_wrote_it(*record));
  merge.time_advances =
      status && state.is_in_trash(path) && state.trash.stored.files.at(path).modified > status->modified;
  return merge;
}

/// Empty if there is no such file, and nothing if it is invalid. `earlier` is the error of an earlier read, if any. It
/// is thrown if the file can be read now, because the files in its folder were then wrongly treated as untracked.
std::optional<Properties> read_tracking_file(UndoState& state, const RepoPath& path, const Diagnostic* earlier) {
  const auto bytes = state.bytes_of(path);
  auto tracking = bytes || !state.status_of(path) ? parse_tracking_file(bytes) : std::nullopt;
  if (tracking && earlier != nullptr) throw Error(*earlier);
  return tracking;
}

}  // namespace

void plan_tracking_file_undo(UndoState& state, UndoState::Edits& step, const RepoPath& folder) {
  const std::string& name = state.options.tracking_file;
  const RepoPath path = folder / name;
  const Journal::File* record = state.is_in_trash(path) ? state.record_of(path) : nullptr;
  const Diagnostic* problem_in_trash = find_value(state.trash.problems, path);
  const auto current = read_tracking_file(state, path, state.current_folder(folder).problem_with(name));
  auto old = record == nullptr ? Properties{} : read_tracking_file(state, state.trash_path(path), problem_in_trash);
  if (record != nullptr && (!current || !old)) {
    if (state.restore(step, *record) != UndoOutcome::not_restored) return;
    // The two cannot be merged, but the current keys must still not apply to the restored files.
    state.result.superseded.push_back(path);
    record = nullptr;
    old.emplace();
  }
  if (!current) return;
  const TrackingKeyMerge merge = prepare_merge(state, path, *current, *old);
  const TrackingKeys keys = merge.result();
  const bool leaves_trash = record != nullptr && !state.version_at(folder).needs_trash;
  if (leaves_trash && merge.is_as_we_left_it && keys == merge.old) return void(state.restore(step, *record));
  if (keys == merge.current || keys.empty()) {
    if (leaves_trash) state.add(step, Edit::Action::discard, path);
    if (keys != merge.current) state.add(step, Edit::Action::remove_created, path);
    return;
  }
  const auto is_dropped = [&](const Property& entry) { return !keys.contains(entry.key); };
  const auto restored = copy_where(old->entries(), std::not_fn(is_dropped));
  Edit& edit =
      state.add(step, Edit::Action::merge, path,
                Properties((state.status_of(path) ? current : old)->without(is_dropped), path.str()).with(restored));
  edit.keeps_trash_copy = !leaves_trash;
  if (merge.time_advances) edit.modified = state.trash.stored.files.at(path).modified;
}

}  // namespace m2doctor
