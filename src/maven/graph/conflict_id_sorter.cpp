#include "maven/graph/conflict_id_sorter.hpp"

#include <map>
#include <set>

namespace m2doctor::maven {
namespace {

void list_nodes(const Node& node, std::unordered_set<const Children*>& seen, std::vector<const Node*>& nodes) {
  if (node.edge != nullptr) nodes.push_back(&node);
  if (node.children == nullptr || !seen.insert(node.children).second) return;
  for (const Node* child : node.children->nodes) list_nodes(*child, seen, nodes);
}

/// The hash that Java's `HashSet` uses for a number, or for its digits as a string.
std::uint32_t java_hash_of(int id, bool as_text) {
  std::uint32_t hash = as_text ? 0 : id;
  for (const char digit : as_text ? std::to_string(id) : "") hash = hash * 31 + digit;
  return hash ^ (hash >> 16);
}

}  // namespace

ConflictIdSorter::ConflictIdSorter(const Node& root, const Release& release) {
  std::unordered_set<const Children*> seen;
  std::vector<const Node*> nodes;
  list_nodes(root, seen, nodes);
  number_groups(nodes);
  if (root.edge != nullptr) groups_.front().depth = 0;
  link(root, 0);
  for (auto& group : groups_) arrange_children(group, release);
  sort();
  for (int group = 0; group < std::ssize(groups_); ++group) {
    if (groups_[group].level == none) find_cycles(group, 0);
  }
}

/// A relocation puts the old and the new name into one group.
void ConflictIdSorter::number_groups(const std::vector<const Node*>& nodes) {
  std::unordered_map<Symbol, Symbol> merged_into;
  const auto final_key = [&](Symbol key) {
    while (const Symbol* next = find_value(merged_into, key)) key = *next;
    return key;
  };
  std::unordered_map<Symbol, int> ids;
  int count = 0;
  for (const Node* node : nodes) {
    const Symbol to = final_key(node->edge->key);
    bool is_new = !ids.contains(to);
    for (const Symbol former : node->edge->former_keys) {
      const Symbol from = final_key(former);
      if (from != to) merged_into[from] = to;
      is_new = is_new || from != to;
    }
    if (is_new) ids[to] = count++;
  }
  for (const Node* node : nodes) {
    const Symbol key = node->edge->key;
    const Symbol merged = final_key(key);
    group_of_key_.resize(std::max<std::size_t>(group_of_key_.size(), std::max(key, merged) + 1), none);
    if (group_of_key_[merged] == none) {
      group_of_key_[merged] = static_cast<int>(size());
      groups_.push_back({ids.at(merged)});
    }
    group_of_key_[key] = group_of_key_[merged];
  }
}

int ConflictIdSorter::group_of(const Node& node) const {
  return node.edge == nullptr || node.edge->key >= std::ssize(group_of_key_) ? none : group_of_key_[node.edge->key];
}

void ConflictIdSorter::reduce_depth(int group, int depth) {
  if (depth >= groups_[group].depth) return;
  groups_[group].depth = depth;
  for (const int child : groups_[group].children) reduce_depth(child, depth + 1);
}

void ConflictIdSorter::link(const Node& node, int depth) {
  if (node.children == nullptr || !linked_.insert(&node).second) return;
  if (const int* finished = find_value(finished_at_, node.children); finished != nullptr && *finished <= depth) return;
  const int group = group_of(node);
  for (const Node* child : node.children->nodes) {
    const int below = group_of(*child);
    reduce_depth(below, depth + 1);
    if (group != none && links_.insert(group * size() + below).second) {
      groups_[group].children.push_back(below);
      groups_[below].parents.push_back(group);
    }
    link(*child, depth + 1);
  }
  finished_at_[node.children] = depth;
}

/// Resolver keeps them in a hash set, whose order breaks ties and decides which cycles it finds.
void ConflictIdSorter::arrange_children(Group& group, const Release& release) const {
  std::size_t buckets = 16;
  while (group.children.size() > buckets / 4 * 3) buckets *= 2;
  std::ranges::stable_sort(group.children, {}, [&](int child) {
    return java_hash_of(groups_[child].id, release.has_textual_conflict_ids) % buckets;
  });
}

void ConflictIdSorter::sort() {
  std::vector<std::size_t> unsorted_parents;
  std::multimap<int, int> ready;  // By depth, and then in the order of arrival.
  std::set<std::tuple<int, std::size_t, int>> waiting;
  const auto rank = [&](int group) { return std::tuple(groups_[group].depth, unsorted_parents[group], group); };
  const auto enter = [&](int group) {
    if (unsorted_parents[group] == 0) ready.emplace(groups_[group].depth, group);
    if (unsorted_parents[group] != 0) waiting.insert(rank(group));
  };
  for (int group = 0; group < std::ssize(groups_); ++group) {
    unsorted_parents.push_back(groups_[group].parents.size());
    enter(group);
  }
  while (sorted_.size() < size()) {
    sorted_.push_back(ready.empty() ? std::get<2>(waiting.extract(waiting.begin()).value())
                                    : ready.extract(ready.begin()).mapped());
    for (const int child : groups_[sorted_.back()].children) {
      if (waiting.erase(rank(child)) == 0) continue;
      --unsorted_parents[child];
      enter(child);
    }
  }
}

/// Like Resolver, this finds only the cycles of one depth-first search, which may miss some.
void ConflictIdSorter::find_cycles(int group, int level) {
  Group& here = groups_[group];
  here.level = level;
  here.is_on_path = true;
  for (const int child : here.children) {
    Group& next = groups_[child];
    if (next.is_on_path) here.returns_to = std::min(here.returns_to, next.level);
    if (next.level != none) continue;
    next.reached_from = group;
    find_cycles(child, level + 1);
    here.returns_to = std::min(here.returns_to, next.returns_to);
  }
  here.is_on_path = false;
}

std::vector<int> ConflictIdSorter::cycle_of(int group) const {
  const Group& own = groups_[group];
  std::vector<int> members{group};
  for (std::size_t i = 0; i < members.size(); ++i) {
    for (const int child : groups_[members[i]].children) {
      if (groups_[child].reached_from == members[i] && groups_[child].returns_to <= own.level) members.push_back(child);
    }
  }
  for (const Group* each = &own; each->level > own.returns_to; each = &groups_[each->reached_from]) {
    members.push_back(each->reached_from);
  }
  return members;
}

}  // namespace m2doctor::maven
