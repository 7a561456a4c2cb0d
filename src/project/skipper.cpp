#include "project/skipper.hpp"

namespace m2doctor::project {

bool Skipper::is_further_left(const Node& node, const Position& earlier) const {
  if (earlier.depth >= node.depth) return false;
  const Node* ancestor = &node;
  while (ancestor->depth > earlier.depth) ancestor = ancestor->parent;
  return numbers_.at(ancestor) < earlier.number;
}

bool Skipper::is_within_repeat(const Node& node) const {
  for (const Node* each = &node; each != nullptr; each = each->parent) {
    if (repeats_.contains(each)) return true;
  }
  return false;
}

bool Skipper::skips(const Node& node) {
  const Symbol key = node.edge->key;
  const std::string& version = node.choice->artifact.version;
  numbers_[&node] = ++count_;
  if (const auto winner = expected_winners_.find(key); winner != expected_winners_.end()) {
    if (winner->second != version || !is_further_left(node, leftmost_.at(key))) return true;
    repeats_.insert(&node);
  }
  leftmost_[key] = {node.depth, count_};
  if (!is_within_repeat(node)) expected_winners_[key] = version;
  return false;
}

}  // namespace m2doctor::project
