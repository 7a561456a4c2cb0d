#pragma once

#include "project/conflicts.hpp"
#include "project/session.hpp"

namespace m2doctor::project {

/// Maven 4 keeps what each module makes in the project's own `target`, and later builds take it from there.
bool is_left_from_earlier_build(const Artifact& artifact, const Configuration& config);

/// The same for two lists if they lead to the same graph.
std::string signature_of(const Dependencies& dependencies);

/// A dependency graph with its conflicts settled. Making one reads POMs; the files come with `fetch`.
class Graph {
 public:
  Graph(BuildSession& session, CollectRequest request);
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;
  ~Graph() = default;

  /// An aggregating goal does without the files of modules that are not built yet.
  enum class Modules { needed, spared };
  /// Gets the file of each artifact, the root's too, whose scope is not among those left out.
  void fetch(const std::vector<std::string_view>& left_out, Modules modules = Modules::needed);

  /// The version of an artifact in the graph, if it is there.
  [[nodiscard]] std::optional<std::string> version_of(std::string_view group, std::string_view id) const;
  /// Its file, if that is here.
  [[nodiscard]] std::string file_of(std::string_view group, std::string_view id) const;
  [[nodiscard]] ResolvedGraph describe(const Artifact& owner) const;

 private:
  [[nodiscard]] const Node* find(std::string_view group, std::string_view id) const;
  void fetch_one(const Node& node, const Trail& asker, Modules modules);
  [[nodiscard]] bool is_built(const Model& module, const Edge& edge) const;

  BuildSession& session_;
  CollectRequest request_;
  Collector collector_;
  Settled settled_;
};

}  // namespace m2doctor::project
