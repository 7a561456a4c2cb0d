#pragma once

#include "maven/settings/local_options.hpp"
#include "store/change/plan.hpp"
#include "store/change/trash_contents.hpp"
#include "store/selection/selection.hpp"

namespace m2doctor {

struct UndoPlan {
  Plan plan;
  std::vector<RepoPath> superseded;  ///< These stay in the trash, because Maven has written other files at their paths.
  std::vector<RepoPath> altered;     ///< These are restored, but were overwritten through another hard link.
  std::int64_t expired = 0;          ///< Files that the trash no longer has.
  bool is_partial = false;
};

/// Looks at what is in the trash and the repository now, so it also works for an interrupted change. Throws if the
/// journal, or a file that the plan depends on, cannot be read.
UndoPlan plan_undo(const os::Directory& root, const Change& change, const LocalOptions& options);

/// Whether the change is finished and only removed things.
bool can_be_undone_in_part(const Change& change);

/// Restores the selected versions, each in full, and the metadata of their artifacts and groups. `catalog` is the
/// result of `catalog_of`. Throws a UsageError unless the change can be undone in part.
UndoPlan plan_partial_undo(const os::Directory& root, const Change& change, const LocalOptions& options,
                           const Catalog& catalog, const Selection& selection);

}  // namespace m2doctor
