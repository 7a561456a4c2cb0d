#pragma once

// Maven 3 collects an artifact's subgraph anew for each set of exclusions that it is reached with, which takes
// exponential time on a dense graph. All that a losing copy adds is the POMs that it reads. So after a few copies we
// put off any that cannot lead to a new POM, and collect it later if it wins.

#include <unordered_map>

#include "project/node.hpp"

namespace m2doctor::project {

class Coverage {
 public:
  /// Whether all that lies below `edge` under these exclusions has been seen. If so, fills in `cuts`.
  bool covers(const Edge& edge, const Exclusions& exclusions, Cuts& cuts);
  /// Notes that `edge` was followed, with those cuts below it.
  void record(const Edge& edge, const Cuts& cuts);
  /// Leaves one edge for each target.
  void drop_repeats(Cuts& cuts);

 private:
  struct Target {
    int visits = 0;
    int mark = 0;
    Cuts cuts;
  };
  bool all_seen(const Cuts& earlier, const Exclusions& exclusions, bool look_below, Cuts& cuts);

  std::unordered_map<Symbol, Target> targets_;
  int mark_ = 0;
};

}  // namespace m2doctor::project
