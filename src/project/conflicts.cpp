// Resolver walks the whole graph again for each conflict. Without cycles that comes to the same as letting each winner
// put its children forward, which is linear. In a cycle it also walks below nodes that have not won yet, and the
// outcome depends on that walk. So there we take it too, but only from where the winners end, and only towards the
// conflict.

#include "project/conflicts.hpp"

#include <fmt/format.h>

#include <array>
#include <queue>
#include <utility>

#include "project/conflict_order.hpp"

namespace m2doctor::project {
namespace {

/// How far settling may grow the graph before we stop following its cycles. Only one built to be hard gets there.
constexpr std::size_t spare_nodes = 100'000;
constexpr std::size_t most_growth = 3;
constexpr int most_rounds = 12;

bool is_walked_earlier(const Claim& one, const Claim& other) {
  const Claim* a = &one;
  const Claim* b = &other;
  while (a->depth > b->depth) a = a->above;
  while (b->depth > a->depth) b = b->above;
  while (a->above != b->above) {
    a = a->above;
    b = b->above;
  }
  return a->position < b->position;
}

Diagnostic describe_unsolvable(const std::vector<Claim>& claims) {
  Strings demands;
  for (const auto& claim : claims) {
    const Node& node = *claim.node;
    if (node.range == nullptr) continue;
    add_once(demands, fmt::format("{} wants {}", join(node.parent->trail.chain(), " > "), node.edge->artifact.version));
  }
  const Edge& edge =
      *std::ranges::find_if(claims, [](const Claim& each) { return each.node->range != nullptr; })->node->edge;
  return {.message = fmt::format("no version of `{}:{}` lies in every range", edge.artifact.group, edge.artifact.id),
          .where = *edge.place,
          .cause = join(demands, "; "),
          .fix = "choose one in `<dependencyManagement>`"};
}

class Round {
 public:
  /// Once the graph has `most_nodes`, no cycle is followed any more.
  Round(Collector& collector, const Release& release, std::size_t most_nodes)
      : collector_(collector),
        release_(release),
        most_nodes_(most_nodes),
        follows_cycles_(collector.size() < most_nodes),
        order_(collector.root(), release),
        root_{.node = &collector.root()},
        conflicts_(order_.size()) {}

  /// Nothing if the graph grew on the way, so that the order of conflicts may be another.
  std::optional<Settled> settle() {
    if (const int own = order_.group_of(*root_.node); own != ConflictOrder::none) {
      conflicts_[own].claims = {root_};
    } else {
      put_children_forward(root_);
    }
    for (const int group : order_.sorted()) {
      if (follows_cycles_ && collector_.size() >= most_nodes_) return std::nullopt;
      follows_cycles_ ? settle_as_resolver(group) : settle_by_winners(group);
    }
    add_to_tree(root_);
    if (follows_cycles_ ? has_grown_ : has_met_stranger_) return std::nullopt;
    settled_.is_exact = follows_cycles_ && !collector_.has_given_up();
    return std::move(settled_);
  }

 private:
  struct Conflict {
    std::vector<Claim> claims;  ///< Those that winners have put forward, until there is a winner here.
    std::optional<Claim> winner;
    bool is_open = false;     ///< Whether a walk goes below its nodes.
    bool is_settled = false;  ///< Its turn has come, with or without a claim.
    bool is_done = false;     ///< No walk can get anything new from it.
    int leads_to = ConflictOrder::none;
  };
  struct Visits {
    int walk = ConflictOrder::none;
    int depth = INT_MAX;
    std::vector<std::string_view> scopes;
    std::array<bool, 2> optional{};
    bool is_on_path = false;
  };

  void catch_up(Node& node) {
    if (!node.is_put_off) return;
    collector_.catch_up(node);
    has_grown_ = true;
  }

  /// Null for a node that the order does not know.
  Conflict* conflict_of(const Node& node) {
    const int group = order_.group_of(node);
    has_met_stranger_ = has_met_stranger_ || group == ConflictOrder::none;
    return group == ConflictOrder::none ? nullptr : &conflicts_[group];
  }

  void place_winner(Conflict& conflict, const Claim& claim) {
    conflict.winner->above = claim.above;
    conflict.winner->position = claim.position;
    conflict.winner->depth = claim.depth;
    conflict.is_done = true;
    put_children_forward(*conflict.winner);
  }

  void put_children_forward(const Claim& winner) {
    catch_up(*winner.node);
    if (winner.node->children == nullptr) return;
    std::size_t position = 0;
    for (Node* child : winner.node->children->nodes) {
      Conflict* conflict = conflict_of(*child);
      if (conflict == nullptr) continue;
      Claim claim = claim_below(winner, *child, release_);
      claim.above = &winner;
      claim.position = position++;
      if (!conflict->winner) {
        if (!follows_cycles_ && conflict->is_settled) overdue_.push(conflict);
        conflict->claims.push_back(claim);
      } else if (conflict->winner->node == child && !conflict->is_done) {
        place_winner(*conflict, claim);
      }
    }
  }

  /// In a cycle, a conflict can be settled before any walk reaches it. Then all its nodes stay, as declared.
  static Claim as_settled(const Conflict& conflict, Claim claim) {
    if (!conflict.is_settled) return claim;
    claim.scope = conflict.winner ? conflict.winner->scope : claim.node->edge->scope;
    claim.optional = conflict.winner ? conflict.winner->optional : claim.node->edge->optional;
    return claim;
  }

  /// Null if the node has lost, too.
  Conflict* unless_lost(const Node& node) {
    Conflict* conflict = conflict_of(node);
    return conflict != nullptr && conflict->winner && conflict->winner->node != &node ? nullptr : conflict;
  }

  /// A list of children is walked again only if that brings it a new scope or optionality.
  void walk(const Conflict& conflict, const Claim& reached, int wanted, std::vector<Claim>& found) {
    if (&conflict == &conflicts_[wanted]) return found.push_back(reached);
    const Claim claim = as_settled(conflict, reached);
    if (collector_.size() < most_nodes_) catch_up(*claim.node);
    if (claim.node->children == nullptr) return;
    Visits& visits = visits_[claim.node->children];
    if (visits.walk != wanted) visits = {wanted};
    if (visits.is_on_path) return;
    visits.depth = std::min(visits.depth, claim.depth);
    if (std::exchange(visits.optional.at(claim.optional ? 1 : 0), true) && contains(visits.scopes, claim.scope)) return;
    add_once(visits.scopes, claim.scope);
    visits.is_on_path = true;
    for (Node* child : claim.node->children->nodes) {
      const Conflict* below = unless_lost(*child);
      if (below != nullptr && below->leads_to == wanted) {
        walk(*below, claim_below(claim, *child, release_), wanted, found);
      }
    }
    visits.is_on_path = false;
  }

  /// The group, and those through which a walk can reach it.
  std::vector<int> find_approaches(int wanted) {
    std::vector<int> groups{wanted};
    conflicts_[wanted].leads_to = wanted;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      for (const int parent : order_.parents_of(groups[i])) {
        Conflict& each = conflicts_[parent];
        if (each.is_open && !each.is_done && std::exchange(each.leads_to, wanted) != wanted) groups.push_back(parent);
      }
    }
    return groups;
  }

  /// Spares later conflicts the search through groups that only losers lead to.
  void retire_if_unreachable(const std::vector<int>& groups, int wanted) {
    const auto is_accounted_for = [&](int group) {
      return conflicts_[group].is_done || conflicts_[group].leads_to == wanted;
    };
    for (const int group : groups) {
      const Conflict& each = conflicts_[group];
      if (!each.is_settled || !each.claims.empty()) return;
      if (!std::ranges::all_of(order_.parents_of(group), is_accounted_for)) return;
    }
    for (const int group : groups) conflicts_[group].is_done = true;
  }

  void settle_as_resolver(int wanted) {
    for (const int member : order_.cycle_of(wanted)) conflicts_[member].is_open = true;
    const std::vector<int> approaches = find_approaches(wanted);
    std::vector<Claim> starts;
    for (const int group : approaches) std::ranges::copy(conflicts_[group].claims, std::back_inserter(starts));
    std::ranges::sort(starts, is_walked_earlier);
    std::vector<Claim> found;
    for (const auto& start : starts) walk(conflicts_[order_.group_of(*start.node)], start, wanted, found);
    for (auto& claim : found) {
      if (claim.above == nullptr && claim.siblings != nullptr) claim.depth = visits_[claim.siblings].depth + 1;
    }
    decide(conflicts_[wanted], found);
    retire_if_unreachable(approaches, wanted);
  }

  /// Goes by the claims of winners alone. A conflict that has none yet is taken up again when the first one comes.
  void settle_by_winners(int group) {
    for (overdue_.push(&conflicts_[group]); !overdue_.empty(); overdue_.pop()) {
      std::vector<Claim> claims = std::exchange(overdue_.front()->claims, {});
      std::ranges::sort(claims, is_walked_earlier);
      decide(*overdue_.front(), claims);
    }
  }

  void decide(Conflict& conflict, const std::vector<Claim>& claims) {
    conflict.is_settled = true;
    if (claims.empty()) return;
    conflict.claims = {};
    const auto winner = mediate(claims);
    if (!winner) settled_.unsolvable.push_back(describe_unsolvable(claims));
    const Claim& chosen = conflict.winner.emplace(winner.value_or(claims.front()));
    // One that a walk has found waits until all that lies above it has won.
    if (chosen.above != nullptr || chosen.depth == 0) place_winner(conflict, chosen);
  }

  void add_to_tree(const Claim& claim) {
    settled_.tree.push_back(claim);
    if (collector_.size() < most_nodes_) catch_up(*claim.node);
    if (claim.node->children == nullptr) return;
    for (Node* child : claim.node->children->nodes) {
      const Conflict* conflict = unless_lost(*child);
      if (conflict != nullptr && in_tree_.insert(child).second) {
        add_to_tree(as_settled(*conflict, {.node = child, .depth = claim.depth + 1}));
      }
    }
  }

  Collector& collector_;
  const Release& release_;
  std::size_t most_nodes_;
  bool follows_cycles_;
  ConflictOrder order_;
  Claim root_;
  std::vector<Conflict> conflicts_;
  std::queue<Conflict*> overdue_;
  std::unordered_map<const Children*, Visits> visits_;
  std::unordered_set<const Node*> in_tree_;
  bool has_grown_ = false, has_met_stranger_ = false;
  Settled settled_;
};

}  // namespace

Settled settle_conflicts(Collector& collector, const Release& release) {
  const std::size_t most_nodes = spare_nodes + most_growth * collector.size();
  for (int round = 0;; ++round) {
    if (auto settled = Round(collector, release, round < most_rounds ? most_nodes : 0).settle()) {
      return std::move(*settled);
    }
  }
}

}  // namespace m2doctor::project
