#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "maven/graph/build_session.hpp"
#include "maven/graph/subtree_pruner.hpp"

namespace m2doctor::maven {

struct CollectRequest {
  /// A plugin or a library at the root, which takes part in conflicts; nothing for a project. Its POM supplies the
  /// management, and adds its dependencies after `dependencies`.
  std::optional<Dependency> root;
  Dependencies dependencies;
  const DependencyManagement* management = nullptr;
  const RepositoryList* repositories = nullptr;
  RequestTrace trace;
  bool drops_old_wagons = false;

  /// A cache key: it is equal for two requests that give the same graph.
  [[nodiscard]] std::string signature() const;
};

/// Collects the graph with all its conflicts, like Resolver's `DfDependencyCollector` and `BfDependencyCollector`.
class Collector {
 public:
  Collector(BuildSession& session, CollectRequest request);
  Collector(const Collector&) = delete;
  Collector& operator=(const Collector&) = delete;

  [[nodiscard]] Node& root() { return nodes_.front(); }
  /// False if part of it is unknown because a file is missing.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// Whether Resolver may read POMs that we skipped.
  [[nodiscard]] bool is_inexact() { return pruner_.is_inexact(); }
  /// How many nodes have been collected so far.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// Collects the children of a node, such as one that was deferred.
  void collect_children(Node& node);

 private:
  /// Is called with each new node before the next POM is read.
  using Visit = std::function<void(Node&)>;

  const CandidateVersion* highest_candidate(const Edge& edge);
  void start_at_root(Node& root);
  [[nodiscard]] bool selects(const Edge& edge, const Node& parent, const CollectionContext& context) const;
  const Edge& manage(const Edge& edge, const Node& parent, const ManagerChain& manager, bool keep_version);
  void take_managed(const Edge& edge, const ManagerChain& manager, bool declares_edge, Dependency& taken) const;
  const RepositoryList* repositories_for(const Edge& edge, const Node& parent, const CollectionContext& context);
  void add(Node& parent, const CollectionContext& context, const Edge& edge, bool keeps_versions, const Visit& visit);
  Edge& relocated(const Edge& edge, const CandidateVersion& candidate);
  void add_relocated(Node& parent, const CollectionContext& context, Edge& moved, const Edge& edge, const Visit& visit);
  CollectionContext child_context(const Node& node);
  bool shares_children(Node& node, const CollectionContext& below);
  void open(Node& node, const CollectionContext& below);
  void collect_depth_first(Node& parent, const std::vector<Edge>& edges, const CollectionContext& context);
  void follow(Node& parent, const CollectionContext& context, const Edge& edge);
  void collect_breadth_first(Node& root, const CollectionContext& context);

  const Release& release_;
  ArtifactDescriptorReader& descriptors_;
  EdgeFactory& edges_;
  CollectRequest request_;
  bool breadth_first_, transitive_;
  bool complete_ = true;
  std::vector<Edge> direct_;
  std::deque<Node> nodes_;
  std::deque<Children> lists_;
  std::deque<Edge> altered_;
  std::deque<CandidateVersion> relocated_candidates_;
  std::map<std::pair<const Edge*, const ManagerChain*>, const Edge*> managed_;
  std::set<Exclusions> exclusion_sets_;
  std::map<std::pair<const ManagerChain*, const DependencyManagement*>, ManagerChain> managers_;
  std::map<std::tuple<Symbol, const Descriptor*, decltype(CollectionContext().key())>, Children*> pool_;
  std::map<std::pair<Symbol, std::string_view>, const RepositoryList*> first_repositories_;  ///< By key and version.
  SubtreePruner pruner_;
};

}  // namespace m2doctor::maven
