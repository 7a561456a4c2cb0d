#pragma once

#include <deque>
#include <vector>

#include "maven/graph/node.hpp"

namespace m2doctor::maven {

/// Maven 3 collects an artifact's dependencies again for each set of exclusions that it is reached with, which takes
/// exponential time on a dense graph. A copy that loses its conflict only matters for the POMs that it reads. So after
/// a few copies have found nothing new, we defer each one that cannot lead to an unread POM, and collect it if it wins.
class SubtreePruner {
 public:
  /// Whether the whole subtree of `edge` has been visited, except for what it or its ancestors exclude. If so, those
  /// edges are put into `excluded`. Otherwise follow the edge, and `record` it.
  bool covers(const Edge& edge, const Exclusions& above, ExcludedEdges& excluded);
  void record(const Edge& edge, const ExcludedEdges& excluded);
  /// Replaces each edge that has been followed by now with the excluded edges below it, and removes duplicates.
  void refresh(ExcludedEdges& excluded);
  /// Whether the limit on visits was reached while an unvisited edge might still have been reachable.
  bool is_inexact();

 private:
  struct Target {
    bool is_seen = false, was_cut_short = false;
    int useless_visits = 0;  ///< Those that found nothing new.
    int seen_before = 0;     ///< `seen_` at the start of the latest visit.
    int mark = 0;
    ExcludedEdges excluded;
  };
  Target& target_of(const Edge& edge);
  void add_unseen(const ExcludedEdges& excluded, ExcludedEdges& unseen);

  std::deque<Target> targets_;
  std::vector<Target*> by_symbol_;
  int seen_ = 0, useless_visits_ = 0, mark_ = 0;
};

}  // namespace m2doctor::maven
