#pragma once

#include "maven/graph/collector.hpp"

namespace m2doctor::maven {

/// One occurrence of an artifact in the graph.
struct ConflictItem {
  Node* node = nullptr;
  const Children* siblings = nullptr;
  int depth = 0;
  std::string_view scope;  ///< Derived from the path.
  bool optional = false;
  const ConflictItem* above = nullptr;  ///< Only set if all its ancestors have won.
  std::size_t position = 0;             ///< Among its siblings.
};

struct ConflictResolution {
  std::vector<ConflictItem> tree;  ///< The winners, each before its children. The root is the first.
  std::vector<Diagnostic> unsolvable;
  bool is_exact = true;  ///< False if there were too many cycles to follow, so that Resolver may choose differently.
};

/// Resolves every conflict in the collected graph, like Resolver's `ConflictResolver` with its
/// `NearestVersionSelector`, `JavaScopeSelector` and `JavaScopeDeriver`.
ConflictResolution resolve_conflicts(Collector& collector, const Release& release);

}  // namespace m2doctor::maven
