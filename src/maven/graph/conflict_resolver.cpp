// Resolver's `ConflictResolver` walks the whole graph again for each conflict. Without cycles, the result is the same
// if each winner adds its children to their conflicts, which takes linear time. In a cycle, Resolver also walks below
// nodes that have not won yet, and the result depends on that walk. So there we walk too, but we start at the last
// winners and only follow the paths that lead to the conflict.

#include "maven/graph/conflict_resolver.hpp"

#include <fmt/format.h>

#include <array>
#include <queue>
#include <span>
#include <utility>

#include "maven/graph/conflict_id_sorter.hpp"

namespace m2doctor::maven {
namespace {

/// Widest first. The last three are Maven 4's.
constexpr std::array<std::string_view, 7> scopes_by_width{"compile",      "runtime",   "provided",    "test",
                                                          "compile-only", "test-only", "test-runtime"};

std::string_view derive_scope(std::string_view parent, std::string_view child, const Release& release) {
  if (child == "system" || child == "test" || parent.empty() || parent == "compile") return child;
  if (parent == "system") return "provided";
  const bool is_known = contains(std::span(scopes_by_width).first(release.has_extra_scopes ? 7 : 4), parent);
  return is_known ? parent : "runtime";
}

std::string_view widest_scope(std::span<const ConflictItem> items) {
  std::vector<std::string_view> scopes;
  for (const auto& item : items) add_once(scopes, item.scope);
  if (scopes.size() > 1) std::erase(scopes, "system");
  if (scopes.size() == 1) return scopes.front();
  const auto* widest = std::ranges::find_first_of(scopes_by_width, scopes);
  return widest == scopes_by_width.end() ? "" : *widest;
}

bool is_nearer(const ConflictItem& item, const ConflictItem& other) {
  if (item.siblings == other.siblings) return item.node->candidate->version > other.node->candidate->version;
  return item.depth < other.depth;
}

/// The nearest wins, among the versions that all ranges so far allow. If a new range excludes the current winner,
/// Resolver chooses again among the earlier items that were allowed when it saw them.
const ConflictItem* choose_winner(std::span<const ConflictItem> items) {
  std::vector<const VersionRange*> ranges;
  std::vector<const ConflictItem*> allowed;
  const ConflictItem* winner = nullptr;
  const auto is_ruled_out = [&](const ConflictItem* item) {
    return std::ranges::any_of(ranges,
                               [&](const auto* range) { return !range->contains(item->node->candidate->version); });
  };
  for (const auto& item : items) {
    const bool is_new_range = item.node->range != nullptr && !contains(ranges, item.node->range);
    if (is_new_range) ranges.push_back(item.node->range);
    const bool is_allowed = !is_ruled_out(&item);
    if (is_allowed) allowed.push_back(&item);
    if (is_new_range && winner != nullptr && is_ruled_out(winner)) {
      std::erase_if(allowed, is_ruled_out);
      if (allowed.empty()) return nullptr;
      winner = allowed.front();
      for (const auto* each : allowed) winner = is_nearer(*each, *winner) ? each : winner;
    } else if (is_allowed && (winner == nullptr || is_nearer(item, *winner))) {
      winner = &item;
    }
  }
  return winner;
}

/// The item for `node`, given the final or derived scope and optionality of its parent.
ConflictItem child_item(const ConflictItem& parent, Node& node, const Release& release) {
  const Edge& edge = *node.edge;
  return {.node = &node,
          .siblings = parent.node->children,
          .depth = parent.depth + 1,
          .scope = edge.scope_is_managed ? edge.scope : derive_scope(parent.scope, edge.scope, release),
          .optional = edge.optional || (!edge.optional_is_managed && parent.optional)};
}

/// The winner with its final scope and optionality, from items in depth-first order. Nothing if no version is in
/// all the ranges.
std::optional<ConflictItem> select_winner(std::span<const ConflictItem> items) {
  const ConflictItem* nearest = choose_winner(items);
  if (nearest == nullptr) return std::nullopt;
  ConflictItem winner = *nearest;
  // The scope of a direct dependency is kept, even if another version wins.
  const auto* direct = find_where(items, [](const ConflictItem& item) { return item.depth <= 1; });
  if (direct == nullptr) {
    winner.scope = widest_scope(items);
    winner.optional = std::ranges::all_of(items, &ConflictItem::optional);
  } else {
    winner.scope = direct->node->edge->scope;
    winner.optional = direct->node->edge->optional;
  }
  if (winner.node->edge->scope == "system") winner.scope = "system";
  return winner;
}

/// How much the graph may grow before we stop following its cycles. Only an artificial graph reaches these limits.
constexpr std::size_t extra_nodes = 100'000;
constexpr std::size_t max_growth = 3;
constexpr int max_rounds = 12;

bool is_walked_earlier(const ConflictItem& one, const ConflictItem& other) {
  const ConflictItem* a = &one;
  const ConflictItem* b = &other;
  while (a->depth > b->depth) a = a->above;
  while (b->depth > a->depth) b = b->above;
  while (a->above != b->above) {
    a = a->above;
    b = b->above;
  }
  return a->position < b->position;
}

Diagnostic describe_unsolvable(const std::vector<ConflictItem>& items) {
  Strings requirements;
  for (const auto& item : items) {
    const Node& node = *item.node;
    if (node.range == nullptr) continue;
    add_once(requirements,
             fmt::format("{} wants {}", join(node.parent->trace.chain(), " > "), node.edge->artifact.version));
  }
  const Edge& edge = *find_where(items, [](const auto& each) { return each.node->range != nullptr; })->node->edge;
  return {.message = fmt::format("no version of `{}:{}` is in every range", edge.artifact.group, edge.artifact.id),
          .where = *edge.location,
          .cause = join(requirements, "; "),
          .fix = "choose one in `<dependencyManagement>`"};
}

class Round {
 public:
  /// Once the graph has `max_nodes`, no cycle is followed any more.
  Round(Collector& collector, const Release& release, std::size_t max_nodes)
      : collector_(collector),
        release_(release),
        max_nodes_(max_nodes),
        follows_cycles_(collector.size() < max_nodes),
        order_(collector.root(), release),
        root_{.node = &collector.root()},
        conflicts_(order_.size()) {}

  /// Nothing if the graph grew on the way, which may change the order of conflicts.
  std::optional<ConflictResolution> resolve() {
    if (const int own = order_.group_of(*root_.node); own != ConflictIdSorter::none) {
      conflicts_[own].items = {root_};
    } else {
      add_child_items(root_);
    }
    for (const int group : order_.sorted()) {
      if (follows_cycles_ && collector_.size() >= max_nodes_) return std::nullopt;
      follows_cycles_ ? resolve_by_walk(group) : resolve_by_winners(group);
    }
    add_to_tree(root_);
    if (follows_cycles_ ? has_grown_ : has_unsorted_node_) return std::nullopt;
    resolution_.is_exact = follows_cycles_ && !collector_.is_inexact();
    return std::move(resolution_);
  }

 private:
  struct Conflict {
    std::vector<ConflictItem> items;  ///< Those that winners have added, until this one has a winner.
    std::optional<ConflictItem> winner;
    bool is_open = false;      ///< Whether a walk goes below its nodes.
    bool is_resolved = false;  ///< It has been processed, with or without an item.
    bool is_done = false;      ///< No walk can get anything new from it.
    int leads_to = ConflictIdSorter::none;
  };
  struct Visits {
    int walk = ConflictIdSorter::none;
    int depth = INT_MAX;
    std::vector<std::string_view> scopes;
    std::array<bool, 2> optional{};
    bool is_on_path = false;
  };

  void collect_children(Node& node) {
    if (!node.is_deferred) return;
    collector_.collect_children(node);
    has_grown_ = true;
  }

  /// Null for a node that the order does not know.
  Conflict* conflict_of(const Node& node) {
    const int group = order_.group_of(node);
    has_unsorted_node_ = has_unsorted_node_ || group == ConflictIdSorter::none;
    return group == ConflictIdSorter::none ? nullptr : &conflicts_[group];
  }

  void place_winner(Conflict& conflict, const ConflictItem& item) {
    conflict.winner->above = item.above;
    conflict.winner->position = item.position;
    conflict.winner->depth = item.depth;
    conflict.is_done = true;
    add_child_items(*conflict.winner);
  }

  void add_child_items(const ConflictItem& winner) {
    collect_children(*winner.node);
    if (winner.node->children == nullptr) return;
    std::size_t position = 0;
    for (Node* child : winner.node->children->nodes) {
      Conflict* conflict = conflict_of(*child);
      if (conflict == nullptr) continue;
      ConflictItem item = child_item(winner, *child, release_);
      item.above = &winner;
      item.position = position++;
      if (!conflict->winner) {
        if (!follows_cycles_ && conflict->is_resolved) overdue_.push(conflict);
        conflict->items.push_back(item);
      } else if (conflict->winner->node == child && !conflict->is_done) {
        place_winner(*conflict, item);
      }
    }
  }

  /// In a cycle, a conflict can be resolved before any walk reaches it. Then all its nodes stay, as declared.
  static ConflictItem as_resolved(const Conflict& conflict, ConflictItem item) {
    if (!conflict.is_resolved) return item;
    item.scope = conflict.winner ? conflict.winner->scope : item.node->edge->scope;
    item.optional = conflict.winner ? conflict.winner->optional : item.node->edge->optional;
    return item;
  }

  /// Like `conflict_of`, but also null if the node has lost.
  Conflict* unless_lost(const Node& node) {
    Conflict* conflict = conflict_of(node);
    return conflict != nullptr && conflict->winner && conflict->winner->node != &node ? nullptr : conflict;
  }

  /// A list of children is walked again only if that brings it a new scope or optionality.
  void walk(const Conflict& conflict, const ConflictItem& reached, int wanted, std::vector<ConflictItem>& found) {
    if (&conflict == &conflicts_[wanted]) return found.push_back(reached);
    const ConflictItem item = as_resolved(conflict, reached);
    if (collector_.size() < max_nodes_) collect_children(*item.node);
    if (item.node->children == nullptr) return;
    Visits& visits = visits_[item.node->children];
    if (visits.walk != wanted) visits = {wanted};
    if (visits.is_on_path) return;
    visits.depth = std::min(visits.depth, item.depth);
    if (std::exchange(visits.optional.at(item.optional ? 1 : 0), true) && contains(visits.scopes, item.scope)) return;
    add_once(visits.scopes, item.scope);
    visits.is_on_path = true;
    for (Node* child : item.node->children->nodes) {
      const Conflict* below = unless_lost(*child);
      if (below != nullptr && below->leads_to == wanted) {
        walk(*below, child_item(item, *child, release_), wanted, found);
      }
    }
    visits.is_on_path = false;
  }

  /// The group, and those through which a walk can reach it.
  std::vector<int> groups_leading_to(int wanted) {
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

  /// Later conflicts need not search the groups that only losers lead to.
  void finish_if_unreachable(const std::vector<int>& groups, int wanted) {
    const auto is_accounted_for = [&](int group) {
      return conflicts_[group].is_done || conflicts_[group].leads_to == wanted;
    };
    for (const int group : groups) {
      const Conflict& each = conflicts_[group];
      if (!each.is_resolved || !each.items.empty()) return;
      if (!std::ranges::all_of(order_.parents_of(group), is_accounted_for)) return;
    }
    for (const int group : groups) conflicts_[group].is_done = true;
  }

  void resolve_by_walk(int wanted) {
    for (const int member : order_.cycle_of(wanted)) conflicts_[member].is_open = true;
    const std::vector<int> reaching = groups_leading_to(wanted);
    std::vector<ConflictItem> starts;
    for (const int group : reaching) std::ranges::copy(conflicts_[group].items, std::back_inserter(starts));
    std::ranges::sort(starts, is_walked_earlier);
    std::vector<ConflictItem> found;
    for (const auto& start : starts) walk(conflicts_[order_.group_of(*start.node)], start, wanted, found);
    for (auto& item : found) {
      if (item.above == nullptr && item.siblings != nullptr) item.depth = visits_[item.siblings].depth + 1;
    }
    decide(conflicts_[wanted], found);
    finish_if_unreachable(reaching, wanted);
  }

  /// Uses only the children of winners. A conflict that has no item yet is resolved when it gets the first one.
  void resolve_by_winners(int group) {
    for (overdue_.push(&conflicts_[group]); !overdue_.empty(); overdue_.pop()) {
      std::vector<ConflictItem> items = std::exchange(overdue_.front()->items, {});
      std::ranges::sort(items, is_walked_earlier);
      decide(*overdue_.front(), items);
    }
  }

  void decide(Conflict& conflict, const std::vector<ConflictItem>& items) {
    conflict.is_resolved = true;
    if (items.empty()) return;
    conflict.items = {};
    const auto winner = select_winner(items);
    if (!winner) resolution_.unsolvable.push_back(describe_unsolvable(items));
    const ConflictItem& chosen = conflict.winner.emplace(winner.value_or(items.front()));
    // If a walk found it, it waits until all its ancestors have won.
    if (chosen.above != nullptr || chosen.depth == 0) place_winner(conflict, chosen);
  }

  void add_to_tree(const ConflictItem& item) {
    resolution_.tree.push_back(item);
    if (collector_.size() < max_nodes_) collect_children(*item.node);
    if (item.node->children == nullptr) return;
    for (Node* child : item.node->children->nodes) {
      const Conflict* conflict = unless_lost(*child);
      if (conflict != nullptr && in_tree_.insert(child).second) {
        add_to_tree(as_resolved(*conflict, {.node = child, .depth = item.depth + 1}));
      }
    }
  }

  Collector& collector_;
  const Release& release_;
  std::size_t max_nodes_;
  bool follows_cycles_;
  ConflictIdSorter order_;
  ConflictItem root_;
  std::vector<Conflict> conflicts_;
  std::queue<Conflict*> overdue_;
  std::unordered_map<const Children*, Visits> visits_;
  std::unordered_set<const Node*> in_tree_;
  bool has_grown_ = false, has_unsorted_node_ = false;
  ConflictResolution resolution_;
};

}  // namespace

ConflictResolution resolve_conflicts(Collector& collector, const Release& release) {
  const std::size_t max_nodes = extra_nodes + max_growth * collector.size();
  for (int round = 0;; ++round) {
    if (auto resolution = Round(collector, release, round < max_rounds ? max_nodes : 0).resolve()) {
      return std::move(*resolution);
    }
  }
}

}  // namespace m2doctor::maven
