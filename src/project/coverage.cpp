#include "project/coverage.hpp"

#include <utility>

namespace m2doctor::project {
namespace {

/// Up to here the graph is exactly Maven's, losers and all.
constexpr int plain_visits = 8;
/// The search below a cut errs on the side of another visit, so it must end somewhere.
constexpr int most_visits = 256;

}  // namespace

bool Coverage::all_seen(const Cuts& earlier, const Exclusions& exclusions, bool look_below, Cuts& cuts) {
  for (const Edge* cut : earlier) {
    Target& target = targets_[cut->target];
    if (std::exchange(target.mark, mark_) == mark_) continue;
    if (target.visits > 0 && target.cuts.empty()) continue;
    if (cut->is_excluded_by(exclusions)) {
      cuts.push_back(cut);
    } else if (target.visits == 0 || (look_below && !all_seen(target.cuts, exclusions, true, cuts))) {
      return false;
    }
  }
  return true;
}

bool Coverage::covers(const Edge& edge, const Exclusions& exclusions, Cuts& cuts) {
  const Target& target = targets_[edge.target];
  ++mark_;
  if (target.visits >= plain_visits && all_seen(target.cuts, exclusions, target.visits < most_visits, cuts))
    return true;
  cuts.clear();
  return false;
}

void Coverage::record(const Edge& edge, const Cuts& cuts) {
  Target& target = targets_[edge.target];
  ++target.visits;
  target.cuts = cuts;
}

void Coverage::drop_repeats(Cuts& cuts) {
  ++mark_;
  std::erase_if(cuts, [&](const Edge* cut) { return std::exchange(targets_[cut->target].mark, mark_) == mark_; });
}

}  // namespace m2doctor::project
