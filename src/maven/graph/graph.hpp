#pragma once

#include "maven/graph/conflict_resolver.hpp"

namespace m2doctor::maven {

/// Maven 4 keeps each module's files in `target/project-local-repo`, and later builds take them from there.
bool is_in_project_local_repository(const Artifact& artifact, const Configuration& config);

/// A dependency graph with its conflicts resolved, as from Maven's `DefaultProjectDependenciesResolver`. The
/// constructor reads the POMs, and `resolve_files` looks for the other files.
class Graph {
 public:
  Graph(BuildSession& session, CollectRequest request);

  /// An aggregating goal does not need the files of modules that are not built yet.
  enum class Modules { needed, not_needed };
  /// Resolves the file of each artifact, including the root, unless its scope is excluded.
  void resolve_files(const std::vector<std::string_view>& excluded_scopes, Modules modules = Modules::needed);

  /// The version of an artifact in the graph, if it is there.
  [[nodiscard]] std::optional<std::string> version_of(std::string_view group, std::string_view id) const;
  /// Empty if it is not in the local repository.
  [[nodiscard]] os::NativePath file_of(std::string_view group, std::string_view id) const;
  [[nodiscard]] ResolvedGraph describe(const Artifact& owner) const;

 private:
  [[nodiscard]] const Node* find(std::string_view group, std::string_view id) const;
  void resolve_file(const Node& node, const RequestTrace& trace, Modules modules);
  [[nodiscard]] bool is_built(const Model& module, const Edge& edge) const;

  BuildSession& session_;
  Collector collector_;
  ConflictResolution resolution_;
};

}  // namespace m2doctor::maven
