#include "maven/graph/subtree_pruner.hpp"

#include <utility>

namespace m2doctor::maven {
namespace {

/// Up to these limits, for one artifact and in total, the graph is exactly Maven's, including the losers.
constexpr int exact_visits = 8;
constexpr int exact_visits_in_all = 5'000;
/// An excluded edge may be below another excluded edge, so that no visit ever reaches it.
constexpr int max_useless_visits = 64;
/// These keep the size of the whole graph proportional to the number of its POMs.
constexpr int extra_visits = 20'000, useless_visits_per_artifact = 2;

}  // namespace

SubtreePruner::Target& SubtreePruner::target_of(const Edge& edge) {
  if (edge.target >= std::ssize(by_symbol_)) by_symbol_.resize(edge.target + 1);
  Target*& target = by_symbol_[edge.target];
  if (target == nullptr) target = &targets_.emplace_back();
  return *target;
}

void SubtreePruner::add_unseen(const ExcludedEdges& excluded, ExcludedEdges& unseen) {
  for (const Edge* each : excluded) {
    Target& target = target_of(*each);
    if (std::exchange(target.mark, mark_) == mark_) continue;
    target.is_seen ? add_unseen(target.excluded, unseen) : unseen.push_back(each);
  }
}

void SubtreePruner::refresh(ExcludedEdges& excluded) {
  ++mark_;
  ExcludedEdges unseen;
  add_unseen(excluded, unseen);
  excluded = std::move(unseen);
}

bool SubtreePruner::covers(const Edge& edge, const Exclusions& above, ExcludedEdges& excluded) {
  Target& target = target_of(edge);
  if (target.useless_visits >= (useless_visits_ < exact_visits_in_all ? exact_visits : 1)) {
    refresh(target.excluded);
    const auto stays_excluded = [&](const Edge* each) {
      return each->is_excluded_by(above) || each->is_excluded_by(edge.exclusions);
    };
    const bool is_over_budget = useless_visits_ > extra_visits + useless_visits_per_artifact * seen_;
    const bool is_covered =
        target.useless_visits >= max_useless_visits || std::ranges::all_of(target.excluded, stays_excluded);
    target.was_cut_short = target.was_cut_short || (is_over_budget && !is_covered);
    if (is_covered || is_over_budget) {
      excluded = target.excluded;
      return true;
    }
  }
  if (!std::exchange(target.is_seen, true)) ++seen_;
  target.seen_before = seen_;
  return false;
}

bool SubtreePruner::is_inexact() {
  ExcludedEdges excluded;
  for (const auto& target : targets_) {
    if (target.was_cut_short) append(excluded, target.excluded);
  }
  refresh(excluded);
  return !excluded.empty();
}

void SubtreePruner::record(const Edge& edge, const ExcludedEdges& excluded) {
  Target& target = target_of(edge);
  target.excluded = excluded;
  if (seen_ != target.seen_before) return;
  ++target.useless_visits;
  ++useless_visits_;
}

}  // namespace m2doctor::maven
