#pragma once

#include "change/draft.hpp"
#include "index/selection.hpp"

namespace m2doctor {

/// Removes exactly what is selected. The catalog only says where to look: each folder is read afresh.
void plan_eviction(Draft& draft, const Catalog& catalog, const Selection& selection);

/// Removes what has the selection's origins from one version; all of it, if the selection names none.
void evict_version(FolderEdits& edits, const Selection& selection);

/// Removes what the selection's repositories left beside the artifacts: their metadata, and the record of asking them.
void evict_cached_records(FolderEdits& edits, const Selection& selection);

/// Removes each `-SNAPSHOT` copy of which no build is left.
void evict_orphaned_copies(FolderEdits& edits);

}  // namespace m2doctor
