#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "change/journal.hpp"
#include "change/lock.hpp"
#include "index/catalog.hpp"

// `.m2doctor/changes/ID/` holds one change: its journal, and under `files/` what it set aside, by the same paths.
// The journal's name is the change's state, so that a rename moves it on in one step, even on a full disk.
namespace m2doctor {

constexpr Duration trash_lifetime = std::chrono::days{7};

enum class ChangeState { pending, applied, undoing, undone };
std::string_view to_string(ChangeState state);

struct Change {
  std::int64_t id = 0;
  ChangeState state = ChangeState::pending;
  Journal journal;
  std::optional<Diagnostic> fault;  ///< Why its journal cannot be read. Such a change never expires.

  /// Stopped half-way, unless another process is at it right now.
  [[nodiscard]] bool is_unfinished() const { return state == ChangeState::pending || state == ChangeState::undoing; }
  [[nodiscard]] bool can_expire() const { return !fault && !is_unfinished(); }
  [[nodiscard]] std::string folder() const;
  [[nodiscard]] std::string files_folder() const;
};

/// Oldest first.
std::vector<Change> read_changes(const os::Directory& root);

/// Throws a UsageError if none has that id.
Change find_change(const std::vector<Change>& changes, std::string_view id);

/// What a change still has in the trash.
struct Holdings {
  std::map<std::string, os::Status> files;
  Amount amount;  ///< Without the bytes of files that have another hard link, as those of a migration do.
  std::int64_t only_copies = 0;
};
Holdings holdings_of(const os::Directory& root, const Change& change);

/// The bytes of all that is in our folder, journals too.
std::int64_t size_of_trash(const os::Directory& root);

/// Writes the journal through to the disk, as a new pending change.
Change begin_change(const Lock& lock, Journal journal);
void set_state(const Lock& lock, Change& change, ChangeState state);

/// Frees all that a change holds, and forgets it.
void discard_change(const Lock& lock, const Change& change);
/// Frees what a change holds, except only copies and what they need to be restored.
Amount expire_change(const Lock& lock, const Change& change);
/// What that would free.
Amount expirable_part(const os::Directory& root, const Change& change);
/// Does so for each change that is older than `trash_lifetime`.
Amount expire_trash(const Lock& lock, Time now);

}  // namespace m2doctor
