#pragma once

#include <vector>

#include "project/collector.hpp"
#include "project/mediation.hpp"

namespace m2doctor::project {

struct Settled {
  std::vector<Claim> tree;  ///< The winners, each before those below it. The root is the first.
  std::vector<Diagnostic> unsolvable;
  bool is_exact = true;  ///< False if the cycles were too many to follow, so that Resolver may choose otherwise.
};

/// Settles every conflict in the collected graph, as Resolver does.
Settled settle_conflicts(Collector& collector, const Release& release);

}  // namespace m2doctor::project
