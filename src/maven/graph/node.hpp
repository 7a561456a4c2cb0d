#pragma once

#include <tuple>
#include <vector>

#include "maven/graph/descriptor_reader.hpp"

// The graph as it is collected, with every requested version. `Node` is Resolver's `DependencyNode`.
namespace m2doctor::maven {

/// The dependency management that applies: the root's, and in Maven 4 that of each dependency on the path.
struct ManagerChain {
  const ManagerChain* above = nullptr;
  const DependencyManagement* management = nullptr;
};

/// Everything that decides which children an artifact gets. Nodes with the same context share their children.
struct CollectionContext {
  const RepositoryList* repositories = nullptr;
  const Exclusions* exclusions = nullptr;
  const ManagerChain* manager = nullptr;
  bool drops_wagons = false;

  [[nodiscard]] auto key() const { return std::tuple(repositories, exclusions, manager, drops_wagons); }
};

struct Node;
/// Edges in a subtree that an exclusion above it removed, and whose artifact has not been visited yet.
using ExcludedEdges = std::vector<const Edge*>;

struct Children {
  std::vector<Node*> nodes;
  ExcludedEdges excluded;
};

struct Node {
  const Edge* edge = nullptr;  ///< After management. Null for a project at the root.
  const CandidateVersion* candidate = nullptr;
  const VersionRange* range = nullptr;
  const Node* parent = nullptr;  ///< The first that had it as a child.
  int depth = 0;
  int number = 0;  ///< Its position in the order of collection.
  RequestTrace trace;
  CollectionContext context;               ///< The one in which its parent's children are collected.
  const RepositoryList* source = nullptr;  ///< Where its file is looked for.
  Children* children = nullptr;            ///< Null for a leaf, and for a node that was skipped or deferred.
  bool is_deferred = false;                ///< Its children are only collected if they turn out to matter.
  /// Breadth first, a relocation to another version also exempts the children from management.
  bool keeps_versions = false;
};

}  // namespace m2doctor::maven
