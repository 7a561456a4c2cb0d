#pragma once

#include "change/plan.hpp"
#include "config/local_options.hpp"
#include "index/selection.hpp"
#include "os/directory.hpp"

namespace m2doctor {

/// Removes exactly what is selected. The catalog only says where to look: each folder is read afresh.
Plan plan_eviction(const os::Directory& root, const Catalog& catalog, const Selection& selection,
                   const LocalOptions& options);

}  // namespace m2doctor
