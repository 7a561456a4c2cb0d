#include "project/conflict_order.hpp"

#include <map>

namespace m2doctor::project {
namespace {

void list_nodes(const Node& node, std::unordered_set<const Children*>& seen, std::vector<const Node*>& nodes) {
  if (node.edge != nullptr) nodes.push_back(&node);
  if (node.children == nullptr || !seen.insert(node.children).second) return;
  for (const Node* child : node.children->nodes) list_nodes(*child, seen, nodes);
}

}  // namespace

ConflictOrder::ConflictOrder(const Node& root) {
  std::unordered_set<const Children*> seen;
  std::vector<const Node*> nodes;
  list_nodes(root, seen, nodes);
  number_groups(nodes);
  if (root.edge != nullptr) groups_.front().depth = 0;
  link(root, 0);
  for (auto& group : groups_) std::ranges::sort(group.children);
  sort();
  std::vector<int> path;
  std::vector<bool> visited(size());
  for (int group = 0; has_cycles_ && group < std::ssize(groups_); ++group) find_cycles(group, path, visited);
}

/// A relocation makes one group of the old name and the new.
void ConflictOrder::number_groups(const std::vector<const Node*>& nodes) {
  std::unordered_map<Symbol, Symbol> merged_into;
  const auto final_key = [&](Symbol key) {
    for (auto next = merged_into.find(key); next != merged_into.end(); next = merged_into.find(key)) key = next->second;
    return key;
  };
  for (const Node* node : nodes) {
    for (const Symbol former : node->edge->former_keys) {
      const Symbol from = final_key(former);
      if (const Symbol to = final_key(node->edge->key); from != to) merged_into[from] = to;
    }
  }
  for (const Node* node : nodes) {
    const Symbol key = node->edge->key;
    const Symbol merged = final_key(key);
    group_of_key_.resize(std::max<std::size_t>(group_of_key_.size(), std::max(key, merged) + 1), none);
    if (group_of_key_[merged] == none) {
      group_of_key_[merged] = static_cast<int>(size());
      groups_.emplace_back();
    }
    group_of_key_[key] = group_of_key_[merged];
  }
}

int ConflictOrder::group_of(const Node& node) const {
  return node.edge == nullptr || node.edge->key >= std::ssize(group_of_key_) ? none : group_of_key_[node.edge->key];
}

void ConflictOrder::pull_up(int group, int depth) {
  if (depth >= groups_[group].depth) return;
  groups_[group].depth = depth;
  for (const int child : groups_[group].children) pull_up(child, depth + 1);
}

void ConflictOrder::link(const Node& node, int depth) {
  if (node.children == nullptr || !linked_.insert(&node).second) return;
  const auto finished = finished_at_.find(node.children);
  if (finished != finished_at_.end() && finished->second <= depth) return;
  const int group = group_of(node);
  for (const Node* child : node.children->nodes) {
    const int below = group_of(*child);
    pull_up(below, depth + 1);
    if (group != none && links_.insert(group * size() + below).second) {
      groups_[group].children.push_back(below);
      ++groups_[below].parents;
    }
    link(*child, depth + 1);
  }
  finished_at_[node.children] = depth;
}

void ConflictOrder::sort() {
  std::multimap<int, int> ready;  // By depth, and then in the order of arrival.
  for (int group = 0; group < std::ssize(groups_); ++group) {
    if (groups_[group].parents == 0) ready.emplace(groups_[group].depth, group);
  }
  while (sorted_.size() < size()) {
    if (ready.empty()) {
      has_cycles_ = true;
      const auto nearest = std::ranges::min_element(
          groups_, {}, [](const Group& each) { return std::tuple(each.parents <= 0, each.depth, each.parents); });
      nearest->parents = 0;
      ready.emplace(nearest->depth, nearest - groups_.begin());
    }
    sorted_.push_back(ready.extract(ready.begin()).mapped());
    for (const int child : groups_[sorted_.back()].children) {
      if (--groups_[child].parents == 0) ready.emplace(groups_[child].depth, child);
    }
  }
}

/// Like Resolver, this finds the cycles that one walk closes, which are not always all.
void ConflictOrder::find_cycles(int group, std::vector<int>& path, std::vector<bool>& visited) {
  if (visited[group]) {
    const auto start = std::ranges::find(path, group);
    for (auto member = start; member != path.end(); ++member) {
      auto& cycle = groups_[*member].cycle;
      cycle.insert(cycle.end(), start, path.end());
      std::ranges::sort(cycle);
      cycle.erase(std::unique(cycle.begin(), cycle.end()), cycle.end());
    }
    return;
  }
  visited[group] = true;
  path.push_back(group);
  for (const int child : groups_[group].children) find_cycles(child, path, visited);
  path.pop_back();
}

}  // namespace m2doctor::project
