#pragma once

#include "store/change/folder_plan.hpp"
#include "store/selection/selection.hpp"

// Removals within one folder, which `evict`, `prune` and `migrate` share.
namespace m2doctor {

/// Removes the files with the selected origins from one version, or all files if no origin is selected.
void evict_version(FolderPlan& edits, const Selection& selection);

/// Removes the selected repositories' cached metadata, `.lastUpdated` files and `resolver-status.properties` entries.
void evict_cached_metadata(FolderPlan& edits, const Selection& selection);

/// Removes each `-SNAPSHOT` copy that has no timestamped build left.
void evict_orphaned_copies(FolderPlan& edits);

}  // namespace m2doctor
