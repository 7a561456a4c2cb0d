// Resolver walks the whole graph again for each conflict. Without cycles that comes to the same as letting each winner
// put its children forward, which is linear. With cycles the outcome depends on that walk, so there we take it too.

#include "project/conflicts.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "project/conflict_order.hpp"

namespace m2doctor::project {
namespace {

/// How many nodes a walk through a cycle may collect that have not won. Only a graph built to be hard gets there.
constexpr int most_speculation = 10'000;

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
  Round(Collector& collector, const Release& release, int& speculation)
      : collector_(collector),
        release_(release),
        speculation_(speculation),
        order_(collector.root()),
        root_{.node = &collector.root()},
        claims_(order_.size()),
        winners_(order_.size()),
        is_open_(order_.size()) {}

  /// Nothing if the graph grew on the way, so that the order of conflicts may be another.
  std::optional<Settled> settle() {
    if (const int own = order_.group_of(*root_.node); own != ConflictOrder::none) {
      claims_[own] = {root_};
    } else {
      put_children_forward(root_);
    }
    for (const int group : order_.sorted()) settle(group);
    if (has_grown_) return std::nullopt;
    add_to_tree(root_);
    return std::move(settled_);
  }

 private:
  struct Visits {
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

  void put_children_forward(const Claim& winner) {
    catch_up(*winner.node);
    if (winner.node->children == nullptr || order_.has_cycles()) return;
    std::size_t position = 0;
    for (Node* child : winner.node->children->nodes) {
      const int group = order_.group_of(*child);
      if (group == ConflictOrder::none) continue;
      Claim& claim = claims_[group].emplace_back(claim_below(winner, *child, release_));
      claim.above = &winner;
      claim.position = position++;
    }
  }

  [[nodiscard]] bool has_lost(const Node& node, int group) const {
    return group != ConflictOrder::none && winners_[group] && winners_[group]->node != &node;
  }

  /// A list of children is walked again only if that brings it a new scope or optionality.
  void walk(Claim claim, int wanted) {
    const int group = order_.group_of(*claim.node);
    if (group == wanted) return claims_[group].push_back(claim);
    if (claim.depth > 0 && (group == ConflictOrder::none || !is_open_[group] || has_lost(*claim.node, group))) return;
    if (group != ConflictOrder::none && winners_[group]) {
      claim.scope = winners_[group]->scope;
      claim.optional = winners_[group]->optional;
    }
    if (claim.node->is_put_off && ++speculation_ < most_speculation) catch_up(*claim.node);
    if (claim.node->children == nullptr) return;
    Visits& visits = visits_[claim.node->children];
    if (visits.is_on_path) return;
    visits.depth = std::min(visits.depth, claim.depth);
    if (std::exchange(visits.optional.at(claim.optional ? 1 : 0), true) && contains(visits.scopes, claim.scope)) return;
    add_once(visits.scopes, claim.scope);
    visits.is_on_path = true;
    for (Node* child : claim.node->children->nodes) {
      if (!has_lost(*child, order_.group_of(*child))) walk(claim_below(claim, *child, release_), wanted);
    }
    visits.is_on_path = false;
  }

  void gather_by_walking(int group) {
    for (const int member : order_.cycle_of(group)) is_open_[member] = true;
    claims_[group].clear();
    visits_.clear();
    walk(root_, group);
    for (auto& claim : claims_[group]) claim.depth = claim.siblings == nullptr ? 0 : visits_[claim.siblings].depth + 1;
    is_open_[group] = true;
  }

  void settle(int group) {
    auto& claims = claims_[group];
    if (order_.has_cycles()) {
      gather_by_walking(group);
    } else {
      std::ranges::sort(claims, is_walked_earlier);
    }
    if (claims.empty()) return;
    winners_[group] = mediate(claims);
    if (!winners_[group]) {
      settled_.unsolvable.push_back(describe_unsolvable(claims));
      winners_[group] = claims.front();
    }
    put_children_forward(*winners_[group]);
  }

  void add_to_tree(const Claim& claim) {
    settled_.tree.push_back(claim);
    if (claim.node->children == nullptr) return;
    for (Node* child : claim.node->children->nodes) {
      const int group = order_.group_of(*child);
      if (has_lost(*child, group) || !in_tree_.insert(child).second) continue;
      // In a cycle, a conflict can be settled before any walk reaches it. Then all its nodes stay, as declared.
      Claim below = winners_[group].value_or(
          Claim{.node = child, .scope = child->edge->scope, .optional = child->edge->optional});
      below.depth = claim.depth + 1;
      add_to_tree(below);
    }
  }

  Collector& collector_;
  const Release& release_;
  int& speculation_;
  ConflictOrder order_;
  Claim root_;
  std::vector<std::vector<Claim>> claims_;
  std::vector<std::optional<Claim>> winners_;
  std::vector<bool> is_open_;  ///< Whether a walk goes below the nodes of that group.
  std::unordered_map<const Children*, Visits> visits_;
  std::unordered_set<const Node*> in_tree_;
  bool has_grown_ = false;
  Settled settled_;
};

}  // namespace

Settled settle_conflicts(Collector& collector, const Release& release) {
  for (int speculation = 0;;) {
    if (auto settled = Round(collector, release, speculation).settle()) return std::move(*settled);
  }
}

}  // namespace m2doctor::project
