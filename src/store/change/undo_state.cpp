#include "store/change/undo_state.hpp"

#include "base/digest.hpp"

namespace m2doctor {

UndoState::UndoState(const os::Directory& repository, const Change& undone, const LocalOptions& local_options)
    : root(repository),
      change(undone),
      options(local_options),
      trash(inspect_trash(root, change, options.tracking_file)),
      verifier_(root, options.tracking_file) {
  if (change.journal_error) throw Error(*change.journal_error);
  for (const auto& file : change.journal.files) records_.emplace(file.path, &file);
}

const Journal::File* UndoState::record_of(const RepoPath& path) const {
  const auto found = records_.find(path);
  return found == records_.end() ? nullptr : found->second;
}

std::optional<os::Status> UndoState::status_of(const RepoPath& path) {
  if (const auto seen = seen_.find(path); seen != seen_.end()) return seen->second;
  RepoPath parent = path.parent();
  if (missing_folders_.contains(parent)) return std::nullopt;
  const auto folder = root.below(parent);
  if (folder) return seen_[path] = folder->status(std::string(path.name()));
  missing_folders_.insert(std::move(parent));
  return std::nullopt;
}

std::optional<std::string> UndoState::bytes_of(const RepoPath& path) try {
  const auto status = status_of(path);
  return status && status->size <= os::max_file_size ? root.read_below(path) : std::nullopt;
} catch (const os::SystemError& error) {
  if (!error.is_permission_denied()) throw;
  return std::nullopt;
}

const Folder& UndoState::current_folder(const RepoPath& path) {
  const auto [folder, is_new] = current_folders_.try_emplace(path, Folder{path});
  if (is_new && !missing_folders_.contains(path)) folder->second = verifier_.read(path).value_or(Folder{path});
  return folder->second;
}

bool UndoState::is_as_we_wrote_it(const Journal::File& file) {
  const auto bytes = file.written.empty() ? std::nullopt : bytes_of(file.path);
  return bytes && sha1(*bytes) == file.written;
}

UndoOutcome UndoState::outcome_of(const RepoPath& path) const {
  const auto found = outcomes.find(path);
  return found == outcomes.end() ? UndoOutcome::untouched : found->second;
}

bool UndoState::stays_as_local_file(const Folder& folder, const FolderFile& file) const {
  const UndoOutcome outcome = outcome_of(folder.path / file.name);
  return file.is_local_only() && outcome != UndoOutcome::link_removed && outcome != UndoOutcome::duplicate;
}

Edit& UndoState::add(Edits& step, Edit::Action action, const RepoPath& path, std::string content) {
  const auto current = status_of(path);
  step.push_back({action, path, current ? *current : trash.stored.files.at(path), std::move(content)});
  step.back().path_is_free = !current;
  return step.back();
}

UndoOutcome UndoState::restore(Edits& step, const Journal::File& file) {
  if (!status_of(file.path)) {
    add(step, Edit::Action::restore, file.path);
  } else if (os::have_same_bytes(root, file.path, trash_path(file.path))) {
    add(step, Edit::Action::discard, file.path);
    return UndoOutcome::identical;
  } else if (is_as_we_wrote_it(file)) {
    add(step, Edit::Action::revert, file.path);
  } else {
    return UndoOutcome::not_restored;
  }
  return UndoOutcome::restored;
}

}  // namespace m2doctor
