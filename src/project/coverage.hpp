#pragma once

// Maven 3 collects an artifact's subgraph anew for each set of exclusions that it is reached with, which takes
// exponential time on a dense graph. All that a losing copy adds is the POMs that it reads. So once a few copies have
// brought nothing new, we put off any that cannot lead to an unread POM, and collect it later if it wins.

#include <deque>
#include <vector>

#include "project/node.hpp"

namespace m2doctor::project {

class Coverage {
 public:
  /// Whether all that lies below `edge` has been seen, but for what it or those above it exclude. Then that goes into
  /// `cuts`. Otherwise follow the edge, and `record` it.
  bool covers(const Edge& edge, const Exclusions& above, Cuts& cuts);
  void record(const Edge& edge, const Cuts& cuts);
  /// Replaces each edge that has been followed by now with the cuts below it, and drops repeats.
  void refresh(Cuts& cuts);
  /// Whether the visits ran out while an edge that one of them might have reached was still unseen.
  bool has_given_up();

 private:
  struct Target {
    bool is_seen = false, is_abandoned = false;
    int idle_visits = 0;  ///< Those that met nothing new.
    int seen_before = 0;  ///< `seen_` at the start of the latest visit.
    int mark = 0;
    Cuts cuts;
  };
  Target& target_of(const Edge& edge);
  void add_unseen(const Cuts& cuts, Cuts& unseen);

  std::deque<Target> targets_;
  std::vector<Target*> by_symbol_;
  int seen_ = 0, idle_visits_ = 0, mark_ = 0;
};

}  // namespace m2doctor::project
