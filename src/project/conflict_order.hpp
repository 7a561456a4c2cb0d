#pragma once

#include <climits>
#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "project/node.hpp"

namespace m2doctor::project {

/// Groups the nodes that compete with each other, and puts the groups in the order in which Resolver settles them:
/// each after all that can depend on it, and within a cycle the one nearest the root first.
class ConflictOrder {
 public:
  static constexpr int none = -1;

  explicit ConflictOrder(const Node& root);

  /// `none` for a project at the root, and for a node that was collected later.
  [[nodiscard]] int group_of(const Node& node) const;
  [[nodiscard]] const std::vector<int>& sorted() const { return sorted_; }
  [[nodiscard]] std::size_t size() const { return groups_.size(); }
  [[nodiscard]] bool has_cycles() const { return has_cycles_; }
  /// The groups that share a cycle with this one.
  [[nodiscard]] const std::vector<int>& cycle_of(int group) const { return groups_[group].cycle; }

 private:
  struct Group {
    int depth = INT_MAX;
    int parents = 0;  ///< Those not yet sorted.
    std::vector<int> children, cycle;
  };

  void number_groups(const std::vector<const Node*>& nodes);
  void link(const Node& node, int depth);
  void pull_up(int group, int depth);
  void sort();
  void find_cycles(int group, std::vector<int>& path, std::vector<bool>& visited);

  std::vector<int> group_of_key_;
  std::vector<Group> groups_;
  std::unordered_set<const Node*> linked_;
  std::unordered_map<const Children*, int> finished_at_;  ///< A shared list adds nothing unless it is met higher up.
  std::unordered_set<std::uint64_t> links_;
  std::vector<int> sorted_;
  bool has_cycles_ = false;
};

}  // namespace m2doctor::project
