#pragma once

#include <deque>
#include <functional>
#include <map>
#include <set>

#include "project/coverage.hpp"
#include "project/node.hpp"
#include "project/skipper.hpp"

namespace m2doctor::project {

struct CollectRequest {
  /// A plugin or a library at the root, which takes part in conflicts; nothing for a project. Its POM adds its
  /// dependencies after those below, and supplies the management.
  std::optional<Dependency> root;
  Dependencies dependencies;
  const Management* management = nullptr;
  const Remotes* remotes = nullptr;
  Trail asker;
  bool drops_old_wagons = false;
};

/// Collects the graph as Resolver does, before any conflict is settled.
class Collector {
 public:
  /// The request must outlive the graph.
  Collector(Ledger& ledger, Descriptors& descriptors, const CollectRequest& request);

  [[nodiscard]] Node& root() { return nodes_.front(); }
  /// False if a missing file hides part of it.
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// Whether Resolver may read POMs that we did not get to.
  [[nodiscard]] bool has_given_up() { return coverage_.has_given_up(); }
  /// How many nodes have been collected so far.
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// Collects the children of a node that was put off.
  void catch_up(Node& node);

 private:
  /// Is shown each new node before the next POM is read.
  using Visit = std::function<void(Node&)>;

  const Choice* last_choice(const Edge& edge);
  void start_at_root(Node& root);
  [[nodiscard]] bool selects(const Edge& edge, const Node& parent, const Surroundings& around) const;
  const Edge& manage(const Edge& edge, const Node& parent, const Manager& manager, bool keep_version);
  [[nodiscard]] Dependency management_of(const Edge& edge, const Node& parent, const Manager& manager) const;
  const Remotes* remotes_for(const Edge& edge, const Node& parent, const Surroundings& around);
  void add(Node& parent, const Surroundings& around, const Edge& edge, bool keeps_versions, const Visit& visit);
  Edge& relocated(const Edge& edge, const Choice& choice);
  void add_relocated(Node& parent, const Surroundings& around, Edge& moved, const Edge& edge, const Visit& visit);
  const Exclusions* with_exclusions(const Exclusions* exclusions, const Edge& edge);
  Surroundings surroundings_below(const Node& node);
  [[nodiscard]] bool has_children(const Node& node) const;
  bool shares_children(Node& node, const Surroundings& below);
  void open(Node& node, const Surroundings& below);
  void collect_depth_first(Node& parent, const std::vector<Edge>& edges, const Surroundings& around);
  void follow(Node& parent, const Surroundings& around, const Edge& edge);
  void collect_breadth_first(Node& root, const Surroundings& around);

  const Release& release_;
  Descriptors& descriptors_;
  const CollectRequest& request_;
  bool breadth_first_, transitive_;
  bool complete_ = true;
  std::vector<Edge> direct_;
  std::deque<Node> nodes_;
  std::deque<Children> lists_;
  std::deque<Edge> altered_;
  std::deque<Choice> moved_choices_;
  std::map<std::pair<const Edge*, const Manager*>, const Edge*> managed_;
  std::set<Exclusions> exclusion_sets_;
  std::map<std::pair<const Manager*, const Management*>, Manager> managers_;
  std::map<std::tuple<Symbol, const Descriptor*, decltype(Surroundings().key())>, Children*> pool_;
  std::map<std::pair<Symbol, std::string_view>, const Remotes*> first_remotes_;  ///< By key and version.
  Coverage coverage_;
};

}  // namespace m2doctor::project
