#pragma once

#include "project/ledger.hpp"

namespace m2doctor::project {

/// What a property that we do not follow bears on.
enum class Affects { any_graph, ranges };

/// Gives up on a whole answer for each such property that is set, and that this release knows.
void note_unfollowed(Ledger& ledger, Affects subject);

}  // namespace m2doctor::project
