#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "store/change/journal.hpp"
#include "store/change/plan.hpp"
#include "store/locks/repository_lock.hpp"

// `.m2doctor/changes/ID/` holds one change: its journal, and under `files/` the removed files at their original paths.
// The journal's file name is the state of the change, so one rename changes the state, even on a full disk.
namespace m2doctor {

/// The name, in a change's folder, of a file that is still being written.
constexpr const char* temporary_file = "new";

enum class ChangeState { pending, applied, undoing, undone };
std::string_view to_string(ChangeState state);

struct Change {
  std::int64_t id = 0;
  ChangeState state = ChangeState::pending;
  Journal journal;
  std::optional<Diagnostic> journal_error;  ///< Why the journal cannot be read. Such a change never expires.

  /// The change was interrupted, or another process is still working on it.
  [[nodiscard]] bool is_unfinished() const { return state == ChangeState::pending || state == ChangeState::undoing; }
  [[nodiscard]] bool can_expire() const { return !journal_error && !is_unfinished(); }
  [[nodiscard]] ChangeIdentity identity() const { return {id, journal.time, journal.command}; }
  [[nodiscard]] RepoPath folder() const;
  [[nodiscard]] RepoPath files_folder() const;
};

/// Oldest first.
std::vector<Change> read_changes(const os::Directory& root);

UsageError no_such_change(std::string_view id);
/// Throws `no_such_change` if no change has the id.
Change find_change(const std::vector<Change>& changes, std::string_view id);

/// Reads a change again under the lock. Nothing if it has left the trash. Throws if it differs from `shown`: another
/// m2doctor may have started to undo it, or reused its id.
std::optional<Change> reread_change(const RepositoryLock& lock, const Change& shown);

/// The files that a change still has in the trash, by their paths in the repository.
struct TrashFiles {
  std::map<RepoPath, os::Status> files;
  Amount amount;  ///< Excludes the bytes of files that have another hard link, as they do after a migration.
};
TrashFiles files_in_trash(const os::Directory& root, const Change& change);

/// The total size of `.m2doctor`, including the journals.
std::int64_t size_of_trash(const os::Directory& root);

/// Starts a pending change: writes its journal and flushes it to disk.
Change begin_change(const RepositoryLock& lock, Journal journal);
void set_state(const RepositoryLock& lock, Change& change, ChangeState state);

/// Permanently deletes a change's files and its journal.
void delete_change(const RepositoryLock& lock, const Change& change);
/// Deletes the journal of a change that has no files left.
void delete_change_if_empty(const RepositoryLock& lock, const Change& change);
/// Permanently deletes a change's files, except where `keep` returns true for the path in the repository.
void delete_trash_files(const RepositoryLock& lock, const Change& change,
                        const std::function<bool(const RepoPath&)>& keep);

}  // namespace m2doctor
