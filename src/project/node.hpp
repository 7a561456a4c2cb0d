#pragma once

#include <tuple>
#include <vector>

#include "project/descriptors.hpp"

// The graph as it is collected, with every version that anything asks for.
namespace m2doctor::project {

/// The management in force: the root's, and in Maven 4 that of each dependency on the way down.
struct Manager {
  const Manager* above = nullptr;
  const Management* management = nullptr;
};

/// All that decides which children an artifact gets. Nodes that agree on it share their children.
struct Surroundings {
  const Remotes* remotes = nullptr;
  const Exclusions* exclusions = nullptr;
  const Manager* manager = nullptr;
  bool drops_wagons = false;

  [[nodiscard]] auto key() const { return std::tuple(remotes, exclusions, manager, drops_wagons); }
};

struct Node;
/// Edges somewhere below that an exclusion from further up cut off, to what has not been seen yet.
using Cuts = std::vector<const Edge*>;

struct Children {
  std::vector<Node*> nodes;
  Cuts cuts;
};

struct Node {
  const Edge* edge = nullptr;  ///< After management. Null for a project at the root.
  const Choice* choice = nullptr;
  const VersionRange* range = nullptr;
  const Node* parent = nullptr;  ///< The first that had it as a child.
  int depth = 0;
  Trail trail;
  Surroundings around;              ///< Its parent's `Surroundings`.
  const Remotes* source = nullptr;  ///< Where its file is looked for.
  Children* children = nullptr;     ///< Null for a leaf, and for a node that was skipped or put off.
  bool is_put_off = false;          ///< Its children will be collected if it turns out to matter.
  bool keeps_versions =
      false;  ///< Breadth first, a relocation to another version also exempts the children from management.
};

}  // namespace m2doctor::project
