#pragma once

#include <climits>
#include <cstdint>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "maven/graph/node.hpp"

namespace m2doctor::maven {

/// Groups the nodes that conflict, and sorts the groups, like Resolver's `ConflictMarker` and `ConflictIdSorter`. Each
/// group comes after all that can depend on it. Within a cycle, the one nearest the root comes first.
class ConflictIdSorter {
 public:
  static constexpr int none = -1;

  ConflictIdSorter(const Node& root, const Release& release);

  /// `none` for a project at the root, and for a node that was collected later.
  [[nodiscard]] int group_of(const Node& node) const;
  [[nodiscard]] const std::vector<int>& sorted() const { return sorted_; }
  [[nodiscard]] std::size_t size() const { return groups_.size(); }
  /// The groups that have a node with a child in this one.
  [[nodiscard]] const std::vector<int>& parents_of(int group) const { return groups_[group].parents; }
  /// This group, and those that share a cycle with it.
  [[nodiscard]] std::vector<int> cycle_of(int group) const;

 private:
  struct Group {
    int id = 0;  ///< Resolver's number for it.
    int depth = INT_MAX;
    std::vector<int> parents, children;

    // Its state in the search for cycles.
    int level = none;
    int reached_from = none;
    int returns_to = INT_MAX;  ///< The lowest level that a cycle leads back to, from here or further on.
    bool is_on_path = false;
  };

  void number_groups(const std::vector<const Node*>& nodes);
  void link(const Node& node, int depth);
  void reduce_depth(int group, int depth);
  void arrange_children(Group& group, const Release& release) const;
  void sort();
  void find_cycles(int group, int level);

  std::vector<int> group_of_key_;
  std::vector<Group> groups_;
  std::unordered_set<const Node*> linked_;
  std::unordered_map<const Children*, int> finished_at_;  ///< A shared list is only linked again at a lower depth.
  std::unordered_set<std::uint64_t> links_;
  std::vector<int> sorted_;
};

}  // namespace m2doctor::maven
