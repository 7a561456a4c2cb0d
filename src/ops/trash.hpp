#pragma once

#include "ops/change_session.hpp"

namespace m2doctor {

/// A change and what it still has in the trash.
struct TrashedChange {
  Change change;
  Amount amount;
  PathSet only_copies;  ///< The files that never expire.
  Catalog versions;     ///< Filled only if the change was requested by its id.

  /// Nothing if it never expires.
  [[nodiscard]] std::optional<Time> expires() const;
  [[nodiscard]] bool has_only_copy(const Entry& version) const;
};

struct EmptyTrashRequest {
  std::optional<std::string> id;  ///< Of one change, as the user wrote it. By default, all changes.
  ChangeOptions change;
};

struct TrashResult {
  std::vector<TrashedChange> changes;
  bool is_running = false;             ///< Another m2doctor is still working on the unfinished changes.
  std::vector<TrashedChange> skipped;  ///< The unfinished changes that `empty_trash` does not delete.
  bool applied = false;

  [[nodiscard]] Amount amount() const;
};

/// Lists one change, or all. Throws a UsageError if the trash has no change with that id.
TrashResult list_trash(const Environment& environment, const std::optional<std::string>& id);

/// Deletes changes permanently, including the files that cannot be downloaded again.
TrashResult empty_trash(const Environment& environment, const EmptyTrashRequest& request,
                        const Confirm<TrashResult>& confirm);

}  // namespace m2doctor
