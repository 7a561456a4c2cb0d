#include "project/coverage.hpp"

#include <utility>

namespace m2doctor::project {
namespace {

/// Up to here the graph is exactly Maven's, losers and all: for one artifact, and for the whole graph.
constexpr int plain_visits = 8;
constexpr int plain_visits_in_all = 5'000;
/// A cut may lie behind an edge that is excluded itself, so that visit after visit fails to reach it.
constexpr int most_idle_visits = 64;
/// For the whole graph, so that it stays in proportion to its POMs.
constexpr int spare_visits = 20'000, idle_visits_for_each = 2;

}  // namespace

Coverage::Target& Coverage::target_of(const Edge& edge) {
  if (edge.target >= std::ssize(by_symbol_)) by_symbol_.resize(edge.target + 1);
  Target*& target = by_symbol_[edge.target];
  if (target == nullptr) target = &targets_.emplace_back();
  return *target;
}

void Coverage::add_unseen(const Cuts& cuts, Cuts& unseen) {
  for (const Edge* cut : cuts) {
    Target& target = target_of(*cut);
    if (std::exchange(target.mark, mark_) == mark_) continue;
    target.is_seen ? add_unseen(target.cuts, unseen) : unseen.push_back(cut);
  }
}

void Coverage::refresh(Cuts& cuts) {
  ++mark_;
  Cuts unseen;
  add_unseen(cuts, unseen);
  cuts = std::move(unseen);
}

bool Coverage::covers(const Edge& edge, const Exclusions& above, Cuts& cuts) {
  Target& target = target_of(edge);
  if (target.idle_visits >= (idle_visits_ < plain_visits_in_all ? plain_visits : 1)) {
    refresh(target.cuts);
    const auto stays_cut = [&](const Edge* cut) {
      return cut->is_excluded_by(above) || cut->is_excluded_by(edge.exclusions);
    };
    const bool is_spent = idle_visits_ > spare_visits + idle_visits_for_each * seen_;
    const bool is_covered = target.idle_visits >= most_idle_visits || std::ranges::all_of(target.cuts, stays_cut);
    target.is_abandoned = target.is_abandoned || (is_spent && !is_covered);
    if (is_covered || is_spent) {
      cuts = target.cuts;
      return true;
    }
  }
  if (!std::exchange(target.is_seen, true)) ++seen_;
  target.seen_before = seen_;
  return false;
}

bool Coverage::has_given_up() {
  Cuts cuts;
  for (const auto& target : targets_) {
    if (target.is_abandoned) std::ranges::copy(target.cuts, std::back_inserter(cuts));
  }
  refresh(cuts);
  return !cuts.empty();
}

void Coverage::record(const Edge& edge, const Cuts& cuts) {
  Target& target = target_of(edge);
  target.cuts = cuts;
  if (seen_ != target.seen_before) return;
  ++target.idle_visits;
  ++idle_visits_;
}

}  // namespace m2doctor::project
