#pragma once

#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "project/node.hpp"

namespace m2doctor::project {

/// Collecting breadth first, Resolver 2 does not look below a node that it expects to lose: another version of
/// something that it has met, or the same one again unless that lies further left. Show it each node in turn.
class Skipper {
 public:
  explicit Skipper(bool spares_ranges) : spares_ranges_(spares_ranges) {}
  bool skips(const Node& node);

 private:
  using Exact = std::pair<Symbol, std::string_view>;  ///< With the version.
  struct Position {
    int depth, number;
  };
  [[nodiscard]] bool is_further_left(const Node& node, const Position& earlier) const;
  [[nodiscard]] bool is_within_repeat(const Node& node) const;

  bool spares_ranges_;
  int count_ = 0;
  std::unordered_map<const Node*, int> numbers_;
  std::unordered_set<const Node*> repeats_;
  std::unordered_map<Symbol, std::string_view> expected_winners_;
  std::set<Exact> followed_;
  std::map<Exact, Position> leftmost_;
};

}  // namespace m2doctor::project
