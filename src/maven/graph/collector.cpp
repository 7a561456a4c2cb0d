#include "maven/graph/collector.hpp"

#include <fmt/format.h>

#include <queue>
#include <unordered_set>

namespace m2doctor::maven {
namespace {

bool is_maven_2(const Artifact& artifact) {
  return artifact.group == "org.apache.maven" && artifact.id.starts_with("maven-") &&
         artifact.version.starts_with("2.");
}

bool collects_breadth_first(const Configuration& config) {
  const auto chosen =
      config.release->has_two_collectors ? config.properties.value("aether.dependencyCollector.impl") : std::nullopt;
  return chosen ? *chosen == "bf" : config.release->collects_breadth_first;
}

bool manages_transitively(const Configuration& config) {
  return config.release->has_transitive_manager &&
         config.properties.flag({"maven.resolver.dependencyManagerTransitivity"}, config.release->manages_transitively);
}

/// Dependency management can undo a relocation, which would loop.
constexpr std::size_t max_relocations = 32;

const Node* ancestor_with(const Node& parent, Symbol key) {
  for (const Node* each = &parent; each != nullptr && each->edge != nullptr; each = each->parent) {
    if (each->edge->key == key) return each;
  }
  return nullptr;
}

/// Adds what `entry` sets and `taken` still lacks. Below the root, only versions and exclusions are managed.
void take_from(const Dependency& entry, bool is_root, Dependency& taken) {
  if (taken.version.empty()) taken.version = entry.version;
  if (taken.system_path.empty()) taken.system_path = entry.system_path;
  if (is_root && taken.scope.empty()) taken.scope = entry.scope;
  if (is_root && taken.optional.empty()) taken.optional = entry.optional;
}

bool has_children(const Node& node) {
  const Model* model = node.candidate->descriptor->model;
  return !node.edge->includes_dependencies && model != nullptr && !model->dependencies.empty();
}

bool is_further_left(const Node& node, const Node& earlier) {
  if (earlier.depth >= node.depth) return false;
  const Node* ancestor = &node;
  while (ancestor->depth > earlier.depth) ancestor = ancestor->parent;
  return ancestor->number < earlier.number;
}

/// Resolver's `DependencyResolutionSkipper`. The breadth-first collector skips the children of a node that will
/// probably lose: another version of a known artifact, or the same version again unless this node is further left in
/// the tree. Call `skips` for each node, in order.
class Skipper {
 public:
  explicit Skipper(bool never_skips_ranges) : never_skips_ranges_(never_skips_ranges) {}

  bool skips(const Node& node) {
    const Exact exact{node.edge->key, node.candidate->artifact.version};
    const bool competes = !never_skips_ranges_ || node.range == nullptr;
    const auto* winner = find_value(expected_winners_, exact.first);
    if (competes && winner != nullptr && *winner != exact.second) return true;
    if (const Node** earlier = find_value(leftmost_, exact)) {
      if (!is_further_left(node, **earlier)) return true;
      *earlier = &node;
      repeats_.insert(&node);
    } else if (repeats_.contains(node.parent)) {
      repeats_.insert(&node);
    } else {
      leftmost_[exact] = &node;
      if (competes) expected_winners_.insert(exact);
    }
    return false;
  }

 private:
  using Exact = std::pair<Symbol, std::string_view>;  ///< With the version.

  bool never_skips_ranges_;
  std::unordered_map<Symbol, std::string_view> expected_winners_;
  std::map<Exact, const Node*> leftmost_;
  std::unordered_set<const Node*> repeats_;  ///< The nodes that are followed a second time, and all below them.
};

}  // namespace

std::string CollectRequest::signature() const {
  std::string text = fmt::format("{} {}", fmt::ptr(repositories), fmt::ptr(management));
  const auto add = [&](std::string_view role, const Dependency& dependency) {
    text += fmt::format(" {} {}:{}", role, dependency.key(), dependency.version);
    for (const auto& each : dependency.exclusions) text += fmt::format(" -{}:{}", each.group, each.id);
  };
  if (root) add("root", *root);
  for (const auto& each : dependencies) add("dependency", each);
  return text;
}

Collector::Collector(BuildSession& session, CollectRequest request)
    : release_(session.release()),
      descriptors_(session.descriptors),
      edges_(session.edges),
      request_(std::move(request)),
      breadth_first_(collects_breadth_first(session.config)),
      transitive_(manages_transitively(session.config)) {
  for (const auto& dependency : request_.dependencies) direct_.push_back(edges_.edge_of(dependency));
  Node& root = nodes_.emplace_back(Node{.trace = request_.trace, .children = &lists_.emplace_back()});
  root.context = {request_.repositories, &*exclusion_sets_.emplace().first};
  if (request_.root) start_at_root(root);

  CollectionContext context = root.candidate == nullptr ? root.context : child_context(root);
  const Model* model = root.candidate == nullptr ? nullptr : root.candidate->descriptor->model;
  context.manager = &(managers_[{}] = {nullptr, model == nullptr ? request_.management : &model->management});
  if (breadth_first_) {
    collect_breadth_first(root, context);
  } else {
    collect_depth_first(root, direct_, context);
  }
}

/// Null if a range has no version.
const CandidateVersion* Collector::highest_candidate(const Edge& edge) {
  CandidateVersions& candidates = descriptors_.candidates_of(edge, request_.repositories, request_.trace);
  complete_ =
      !candidates.versions.empty() &&
      descriptors_.read_candidate(candidates.versions.back(), edge, request_.repositories, request_.trace).is_known;
  return candidates.versions.empty() ? nullptr : &candidates.versions.back();
}

void Collector::start_at_root(Node& root) {
  Edge& edge = altered_.emplace_back(edges_.edge_of(*request_.root));
  root.candidate = highest_candidate(edge);
  if (root.candidate != nullptr && !root.candidate->descriptor->relocations.empty()) {
    const Artifact& moved = root.candidate->descriptor->relocations.back();
    edges_.set_artifact(edge, {moved.group, moved.id, moved.version, edge.artifact.extension});
    root.candidate = highest_candidate(edge);
  }
  if (root.candidate == nullptr) return;
  root.edge = &edge;
  root.source = root.candidate->only_from != nullptr ? root.candidate->only_from : request_.repositories;
  root.trace = {request_.trace.parent, &root.candidate->artifact, request_.trace.kind};
  const auto given = std::ssize(direct_);
  for (const auto& own : descriptors_.edges_of(*root.candidate->descriptor)) {
    if (std::ranges::count(direct_.begin(), direct_.begin() + given, own.key, &Edge::key) == 0) direct_.push_back(own);
  }
}

CollectionContext Collector::child_context(const Node& node) {
  const Descriptor& descriptor = *node.candidate->descriptor;
  CollectionContext below = node.context;
  below.repositories = descriptors_.child_repositories(descriptor, below.repositories);
  if (!node.edge->exclusions.empty()) {
    Exclusions both;
    std::ranges::set_union(*below.exclusions, node.edge->exclusions, std::back_inserter(both));
    below.exclusions = &*exclusion_sets_.insert(std::move(both)).first;
  }
  below.drops_wagons = below.drops_wagons || (request_.drops_old_wagons && is_maven_2(node.candidate->artifact));
  if (transitive_ && node.depth > 0) {
    const DependencyManagement& own = descriptor.model->management;
    const ManagerChain next{below.manager, own.empty() ? nullptr : &own};
    below.manager = &managers_.try_emplace({next.above, next.management}, next).first->second;
  }
  return below;
}

bool Collector::shares_children(Node& node, const CollectionContext& below) {
  const auto same = pool_.find({node.edge->key, node.candidate->descriptor, below.key()});
  if (same != pool_.end()) node.children = same->second;
  return same != pool_.end();
}

void Collector::open(Node& node, const CollectionContext& below) {
  node.children = &lists_.emplace_back();
  pool_[{node.edge->key, node.candidate->descriptor, below.key()}] = node.children;
}

void Collector::collect_children(Node& node) {
  node.is_deferred = false;
  const CollectionContext below = child_context(node);
  if (shares_children(node, below)) return;
  open(node, below);
  collect_depth_first(node, descriptors_.edges_of(*node.candidate->descriptor), below);
}

void Collector::follow(Node& parent, const CollectionContext& context, const Edge& edge) {
  ExcludedEdges excluded;
  const bool is_covered = pruner_.covers(edge, *context.exclusions, excluded);
  bool closes_cycle = false;
  add(parent, context, edge, false, [&](Node& node) {
    closes_cycle = closes_cycle || node.children != nullptr;
    if (node.children != nullptr || !has_children(node)) return;
    if (is_covered) {
      node.is_deferred = !node.edge->exclusions.empty() || !shares_children(node, child_context(node));
      return;
    }
    collect_children(node);
    std::ranges::copy(node.children->excluded, std::back_inserter(excluded));
  });
  if (!is_covered && !closes_cycle) pruner_.record(edge, excluded);
  std::ranges::copy_if(excluded, std::back_inserter(parent.children->excluded),
                       [&](const Edge* each) { return !each->is_excluded_by(edge.exclusions); });
}

void Collector::collect_depth_first(Node& parent, const std::vector<Edge>& edges, const CollectionContext& context) {
  for (const auto& declared : edges) {
    if (!selects(declared, parent, context)) continue;
    const Edge& edge = manage(declared, parent, *context.manager, false);
    if (declared.is_excluded_by(*context.exclusions)) {
      parent.children->excluded.push_back(&edge);
    } else {
      follow(parent, context, edge);
    }
  }
  pruner_.refresh(parent.children->excluded);
}

void Collector::collect_breadth_first(Node& root, const CollectionContext& context) {
  Skipper skipper(release_.never_skips_ranges);
  std::queue<std::pair<Node*, CollectionContext>> waiting;
  for (waiting.emplace(&root, context); !waiting.empty(); waiting.pop()) {
    const auto [parent, here] = waiting.front();
    for (const auto& edge : parent == &root ? direct_ : descriptors_.edges_of(*parent->candidate->descriptor)) {
      if (!selects(edge, *parent, here) || edge.is_excluded_by(*here.exclusions)) continue;
      add(*parent, here, manage(edge, *parent, *here.manager, parent->keeps_versions), false, [](Node&) {});
    }
    for (Node* node : parent->children->nodes) {
      if (node->children != nullptr) continue;
      if (!has_children(*node)) {
        skipper.skips(*node);
      } else if (const auto below = child_context(*node); !shares_children(*node, below) && !skipper.skips(*node)) {
        open(*node, below);
        waiting.emplace(node, below);
      }
    }
  }
}

bool Collector::selects(const Edge& edge, const Node& parent, const CollectionContext& context) const {
  const bool is_direct = parent.depth == 0 && !request_.root;
  if (!is_direct && !is_transitive_scope(edge.scope)) return false;
  if (parent.depth > 0 && edge.optional) return false;
  return !context.drops_wagons || edge.artifact.group != "org.apache.maven.wagon" ||
         !edge.artifact.id.starts_with("wagon-");
}

/// Adds the managed values for an edge to `taken`, starting with those of the root. The management of the POM that
/// declares the edge is already in its model, except for the exclusions, which add up.
void Collector::take_managed(const Edge& edge, const ManagerChain& manager, bool declares_edge,
                             Dependency& taken) const {
  if (manager.above != nullptr) take_managed(edge, *manager.above, false, taken);
  if (manager.management == nullptr) return;
  for (const auto* entry : manager.management->of(edge.artifact.name())) {
    if (!edges_.manages(*entry, edge)) continue;
    std::ranges::copy(entry->exclusions, std::back_inserter(taken.exclusions));
    if (!declares_edge) take_from(*entry, manager.above == nullptr, taken);
  }
}

const Edge& Collector::manage(const Edge& edge, const Node& parent, const ManagerChain& manager, bool keep_version) {
  const Edge* fresh = nullptr;
  const Edge*& known = keep_version ? fresh : managed_[{&edge, &manager}];
  if (known != nullptr) return *known;
  known = &edge;
  Dependency taken;
  take_managed(edge, manager, parent.depth == 0 || transitive_, taken);
  const bool changes_version = !keep_version && !taken.version.empty() && taken.version != edge.artifact.version;
  if (!changes_version && taken.scope.empty() && taken.optional.empty() && taken.exclusions.empty()) return edge;

  Edge& managed = altered_.emplace_back(edge);
  if (!taken.scope.empty()) {
    managed.scope = taken.scope;
    managed.scope_is_managed = true;
  }
  if (managed.scope != "system" || !taken.system_path.empty()) {
    managed.system_path = os::NativePath(managed.scope == "system" ? taken.system_path : "");
  }
  if (!taken.optional.empty()) {
    managed.optional = equal_ignoring_case(taken.optional, "true");
    managed.optional_is_managed = true;
  }
  edges_.add_exclusions(managed.exclusions, taken.exclusions);
  if (changes_version || managed.system_path != edge.system_path) {
    edges_.set_artifact(managed, changes_version ? edge.artifact.with_version(taken.version) : edge.artifact);
  }
  known = &managed;
  return managed;
}

Edge& Collector::relocated(const Edge& edge, const CandidateVersion& candidate) {
  Edge& moved = altered_.emplace_back(edge);
  for (const auto& target : candidate.descriptor->relocations) {
    moved.former_keys.push_back(moved.key);
    edges_.set_artifact(moved,
                        {target.group, target.id, target.version, edge.artifact.extension, edge.artifact.classifier});
  }
  return moved;
}

/// The new artifact is selected and managed again. If only the version changed, management may not change it back.
void Collector::add_relocated(Node& parent, const CollectionContext& context, Edge& moved, const Edge& edge,
                              const Visit& visit) {
  moved.scope_is_managed = moved.optional_is_managed = false;
  if (!selects(moved, parent, context) || moved.is_excluded_by(*context.exclusions)) return;
  const bool keeps_versions = moved.key == edge.key;
  add(parent, context, manage(moved, parent, *context.manager, keeps_versions), keeps_versions, visit);
}

/// A breadth-first graph looks up each version, or each range with all its POMs, only once: in the repositories of the
/// first edge that has it.
const RepositoryList* Collector::repositories_for(const Edge& edge, const Node& parent,
                                                  const CollectionContext& context) {
  if (!breadth_first_) return context.repositories;
  const auto [first, is_new] = first_repositories_.try_emplace({edge.key, edge.artifact.version}, context.repositories);
  if (!is_new) return first->second;
  auto& versions = descriptors_.candidates_of(edge, context.repositories, parent.trace).versions;
  for (auto& candidate : versions) {
    descriptors_.read_candidate(candidate, edge, context.repositories, parent.trace);
    if (versions.size() > 1)
      first_repositories_.try_emplace({edge.key, candidate.artifact.version}, context.repositories);
  }
  return context.repositories;
}

void Collector::add(Node& parent, const CollectionContext& context, const Edge& edge, bool keeps_versions,
                    const Visit& visit) {
  const RepositoryList* repositories = repositories_for(edge, parent, context);
  CandidateVersions& candidates = descriptors_.candidates_of(edge, repositories, parent.trace);
  complete_ = complete_ && candidates.is_known;
  const std::size_t count = candidates.versions.size();
  for (std::size_t i = 0; i < count; ++i) {
    CandidateVersion& candidate = candidates.versions[breadth_first_ ? count - 1 - i : i];
    const Descriptor& descriptor = descriptors_.read_candidate(candidate, edge, repositories, parent.trace);
    complete_ = complete_ && descriptor.is_known;
    Node node{.edge = &edge,
              .candidate = &candidate,
              .range = candidates.range ? &*candidates.range : nullptr,
              .parent = &parent,
              .depth = parent.depth + 1,
              .number = static_cast<int>(nodes_.size()),
              .context = context,
              .source = candidate.only_from != nullptr ? candidate.only_from : context.repositories,
              .keeps_versions = keeps_versions};
    if (!descriptor.relocations.empty() && edge.former_keys.size() < max_relocations) {
      Edge& moved = relocated(edge, candidate);
      if (ancestor_with(parent, moved.key) == nullptr) {
        add_relocated(parent, context, moved, edge, visit);
        if (release_.reads_range_to_end) continue;
        return;
      }
      moved.former_keys = edge.former_keys;
      node.edge = &moved;
      node.candidate =
          &relocated_candidates_.emplace_back(CandidateVersion{moved.artifact, candidate.version, &descriptor});
    }
    if (const Node* ancestor = ancestor_with(parent, node.edge->key)) {  // A cycle ends here.
      node.source = ancestor->source;
      node.children = ancestor->children;
    }
    node.trace = {&parent.trace, &node.candidate->artifact};
    visit(*parent.children->nodes.emplace_back(&nodes_.emplace_back(node)));
  }
}

}  // namespace m2doctor::maven
