#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "os/file.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

/// One operation on one file.
struct Edit {
  enum class Action {
    remove,
    rewrite,  ///< Writes `content`, and keeps the file's times.
    create,   ///< Writes `content`, with the times and permissions of `seen`.
    link,     ///< Hard-links `source`, or copies it if that fails. `seen` describes the source.
    // Only an undo has these. All but the last also remove the file from the trash.
    restore,         ///< Moves the file from the trash to a path that is free.
    revert,          ///< Moves the file from the trash over our rewritten version.
    merge,           ///< Writes `content`: the old file merged with what Maven has written since.
    discard,         ///< Deletes the copy in the trash, because the repository already has its content.
    remove_created,  ///< Removes a file that the change created.
  };
  Action action;
  RepoPath path;
  os::Status seen;  ///< The file as the planner saw it. If it has changed since, it is not touched.
  std::string content;
  bool only_copy = false;  ///< The file is a release that cannot be downloaded again.
  RepoPath source;
  Strings added;                         ///< The entries or versions that `content` adds. An undo removes them.
  std::optional<os::FileTime> modified;  ///< The modification time for `content`, instead of the one in `seen`.

  bool moved = false;    ///< A removal whose content is kept under another path.
  RepoPath moved_to;     ///< For an artifact, that path. It must have the same bytes at the moment of the removal.
  bool damaged = false;  ///< A removal by `repair`. An undo restores its tracking entries even if it is an only copy.
  bool runs_first = false;  ///< Runs before all removals, like an edit that adds something.

  // Only an undo sets these.
  bool path_is_free = false;      ///< Nothing is at `path`, so `seen` describes the copy in the trash.
  bool keeps_trash_copy = false;  ///< For `merge`: files that stay in the trash still need the old copy.
  bool needs_copy = false;        ///< For `restore`: the file in the trash is a hard link of a file that stays in use.

  [[nodiscard]] bool makes_a_file() const { return action == Action::create || action == Action::link; }
};

/// Whether a path is still as a planner saw it. An empty status means that there is no such file.
bool is_unchanged(const std::optional<os::Status>& seen, const std::optional<os::Status>& now);

/// Identifies a change. The id alone does not, because it is reused once the change has left the trash.
struct ChangeIdentity {
  std::int64_t id = 0;
  Time time;
  std::string command;

  bool operator==(const ChangeIdentity&) const = default;
};

/// Consecutive edits of one folder, which are made under one set of locks.
struct Batch {
  RepoPath folder;
  std::string coordinate;
  std::span<const Edit> edits;
};

/// Which `prune` policy removes a version.
enum class PruneReason {
  none,
  installed_snapshot,
  old_builds,
  lower_version,
  unused,
  deleted_branch,
  not_needed,
  temporary_files,
  least_recently_used
};

/// What a plan does to one version, for display.
struct PlanItem {
  Entry entry;
  Amount removed;
  std::int64_t files_losing_origin = 0;  ///< Files that stay, and only lose an origin.
  bool only_copy = false;
  PruneReason reason = PruneReason::none;
};

/// A change, computed in full before anything is touched. The edits are ordered so that Maven works wherever they stop:
/// additions come first, then removals from metadata, then removals of artifacts. A tracking file is removed last.
struct Plan {
  std::vector<Edit> edits;
  /// The files that the plan does not change but depends on, as the planner saw them.
  std::map<RepoPath, std::optional<os::Status>> preconditions;
  std::vector<PlanItem> items;
  std::vector<RepoPath> foreign_files;              ///< Files in the same folders that are not Maven's.
  std::map<RepoPath, Contradiction> not_downloads;  ///< Replaced downloads, kept although they are selected.
  std::vector<Diagnostic> warnings;
  std::map<RepoPath, std::string> coordinates;  ///< By edited folder, for the names of Maven's locks.
  std::vector<ChangeIdentity> expiring;         ///< Earlier changes to delete from the trash first.
  Amount expiring_amount;

  [[nodiscard]] bool is_empty() const { return edits.empty() && expiring.empty(); }
  [[nodiscard]] std::vector<Batch> batches() const;
  [[nodiscard]] Amount amount(Edit::Action action) const;
  /// The disk space that the removals free. A file that keeps another hard link frees none.
  [[nodiscard]] std::int64_t bytes_freed() const;
};

}  // namespace m2doctor
