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
  const Exact exact{node.edge->key, node.choice->artifact.version};
  const bool competes = !spares_ranges_ || node.range == nullptr;
  numbers_[&node] = ++count_;
  const auto winner = expected_winners_.find(exact.first);
  if (competes && winner != expected_winners_.end() && winner->second != exact.second) return true;
  if (followed_.contains(exact)) {
    if (!is_further_left(node, leftmost_.at(exact))) return true;
    repeats_.insert(&node);
  }
  leftmost_[exact] = {node.depth, count_};
  if (is_within_repeat(node)) return false;
  followed_.insert(exact);
  if (competes) expected_winners_.insert(exact);
  return false;
}

}  // namespace m2doctor::project
