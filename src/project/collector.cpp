// The order of collection. `collector_edges.cpp` says what becomes of each edge.

#include "project/collector.hpp"

#include <queue>

namespace m2doctor::project {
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
  return config.release->resolver_2_keys &&
         config.properties.flag({"maven.resolver.dependencyManagerTransitivity"}, config.release->manages_transitively);
}

}  // namespace

Collector::Collector(Ledger& ledger, Descriptors& descriptors, const CollectRequest& request)
    : release_(ledger.release()),
      descriptors_(descriptors),
      request_(request),
      breadth_first_(collects_breadth_first(ledger.config())),
      transitive_(manages_transitively(ledger.config())) {
  for (const auto& dependency : request.dependencies) direct_.push_back(descriptors.edge_of(dependency));
  Node& root = nodes_.emplace_back(Node{.trail = request.asker, .children = &lists_.emplace_back()});
  root.around = {request.remotes, &*exclusion_sets_.emplace().first};
  if (request.root) start_at_root(root);

  Surroundings around = root.choice == nullptr ? root.around : surroundings_below(root);
  const Model* model = root.choice == nullptr ? nullptr : root.choice->descriptor->model;
  around.manager = &(managers_[{}] = {nullptr, model == nullptr ? request.management : &model->management});
  if (breadth_first_) {
    collect_breadth_first(root, around);
  } else {
    collect_depth_first(root, direct_, around);
  }
}

/// Null if a range has no version.
const Choice* Collector::last_choice(const Edge& edge) {
  Choices& choices = descriptors_.choices_of(edge, request_.remotes, request_.asker);
  complete_ = !choices.versions.empty() &&
              descriptors_.read_choice(choices.versions.back(), edge, request_.remotes, request_.asker).is_known;
  return choices.versions.empty() ? nullptr : &choices.versions.back();
}

void Collector::start_at_root(Node& root) {
  Edge& edge = altered_.emplace_back(descriptors_.edge_of(*request_.root));
  root.choice = last_choice(edge);
  if (root.choice != nullptr && !root.choice->descriptor->relocations.empty()) {
    const Artifact& moved = root.choice->descriptor->relocations.back();
    descriptors_.set_artifact(edge, {moved.group, moved.id, moved.version, edge.artifact.extension});
    root.choice = last_choice(edge);
  }
  if (root.choice == nullptr) return;
  root.edge = &edge;
  root.source = root.choice->only_from != nullptr ? root.choice->only_from : request_.remotes;
  root.trail = {request_.asker.from, &root.choice->artifact, request_.asker.role};
  const auto given = std::ssize(direct_);
  for (const auto& own : descriptors_.edges_of(*root.choice->descriptor)) {
    if (std::ranges::count(direct_.begin(), direct_.begin() + given, own.key, &Edge::key) == 0) direct_.push_back(own);
  }
}

const Exclusions* Collector::with_exclusions(const Exclusions* exclusions, const Edge& edge) {
  if (edge.exclusions.empty()) return exclusions;
  Exclusions both;
  std::ranges::set_union(*exclusions, edge.exclusions, std::back_inserter(both));
  return &*exclusion_sets_.insert(std::move(both)).first;
}

Surroundings Collector::surroundings_below(const Node& node) {
  const Descriptor& descriptor = *node.choice->descriptor;
  Surroundings below = node.around;
  below.remotes = descriptors_.remotes_below(descriptor, below.remotes);
  below.exclusions = with_exclusions(below.exclusions, *node.edge);
  below.drops_wagons = below.drops_wagons || (request_.drops_old_wagons && is_maven_2(node.choice->artifact));
  if (transitive_ && node.depth > 0) {
    const Management& own = descriptor.model->management;
    const Manager next{below.manager, own.empty() ? nullptr : &own};
    below.manager = &managers_.try_emplace({next.above, next.management}, next).first->second;
  }
  return below;
}

bool Collector::has_children(const Node& node) const {
  const Model* model = node.choice->descriptor->model;
  return !node.edge->is_self_contained && model != nullptr && !model->dependencies.empty();
}

bool Collector::shares_children(Node& node, const Surroundings& below) {
  const auto same = pool_.find({node.edge->key, node.choice->descriptor, below.key()});
  if (same != pool_.end()) node.children = same->second;
  return same != pool_.end();
}

void Collector::open(Node& node, const Surroundings& below) {
  node.children = &lists_.emplace_back();
  pool_[{node.edge->key, node.choice->descriptor, below.key()}] = node.children;
}

void Collector::catch_up(Node& node) {
  node.is_put_off = false;
  const Surroundings below = surroundings_below(node);
  if (shares_children(node, below)) return;
  open(node, below);
  collect_depth_first(node, descriptors_.edges_of(*node.choice->descriptor), below);
}

void Collector::follow(Node& parent, const Surroundings& around, const Edge& edge) {
  Cuts cuts;
  const bool is_covered = coverage_.covers(edge, *around.exclusions, cuts);
  bool closes_cycle = false;
  add(parent, around, edge, false, [&](Node& node) {
    closes_cycle = closes_cycle || node.children != nullptr;
    if (node.children != nullptr || !has_children(node)) return;
    if (is_covered) {
      node.is_put_off = !node.edge->exclusions.empty() || !shares_children(node, surroundings_below(node));
      return;
    }
    catch_up(node);
    std::ranges::copy(node.children->cuts, std::back_inserter(cuts));
  });
  if (!is_covered && !closes_cycle) coverage_.record(edge, cuts);
  std::ranges::copy_if(cuts, std::back_inserter(parent.children->cuts),
                       [&](const Edge* cut) { return !cut->is_excluded_by(edge.exclusions); });
}

void Collector::collect_depth_first(Node& parent, const std::vector<Edge>& edges, const Surroundings& around) {
  for (const auto& declared : edges) {
    if (!selects(declared, parent, around)) continue;
    const Edge& edge = manage(declared, parent, *around.manager, false);
    if (declared.is_excluded_by(*around.exclusions)) {
      parent.children->cuts.push_back(&edge);
    } else {
      follow(parent, around, edge);
    }
  }
  coverage_.refresh(parent.children->cuts);
}

void Collector::collect_breadth_first(Node& root, const Surroundings& around) {
  Skipper skipper(release_.never_skips_ranges);
  std::queue<std::pair<Node*, Surroundings>> waiting;
  for (waiting.emplace(&root, around); !waiting.empty(); waiting.pop()) {
    const auto [parent, here] = waiting.front();
    for (const auto& edge : parent == &root ? direct_ : descriptors_.edges_of(*parent->choice->descriptor)) {
      if (!selects(edge, *parent, here) || edge.is_excluded_by(*here.exclusions)) continue;
      add(*parent, here, manage(edge, *parent, *here.manager, parent->keeps_versions), false, [](Node&) {});
    }
    for (Node* node : parent->children->nodes) {
      if (node->children != nullptr) continue;
      if (!has_children(*node)) {
        skipper.skips(*node);
      } else if (const auto below = surroundings_below(*node);
                 !shares_children(*node, below) && !skipper.skips(*node)) {
        open(*node, below);
        waiting.emplace(node, below);
      }
    }
  }
}

}  // namespace m2doctor::project
