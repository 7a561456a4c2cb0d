// What becomes of one edge: it is selected, managed, and turned into a node for each version.

#include "project/collector.hpp"

namespace m2doctor::project {
namespace {

/// Management can lead a relocated artifact back to where it came from.
constexpr std::size_t most_relocations = 32;

const Node* ancestor_with(const Node& parent, Symbol key) {
  for (const Node* each = &parent; each != nullptr && each->edge != nullptr; each = each->parent) {
    if (each->edge->key == key) return each;
  }
  return nullptr;
}

/// The root's first.
std::vector<const Manager*> managers_down_to(const Manager& manager) {
  std::vector<const Manager*> managers;
  for (const Manager* each = &manager; each != nullptr; each = each->above) {
    if (each->management != nullptr) managers.push_back(each);
  }
  std::ranges::reverse(managers);
  return managers;
}

/// Adds what `entry` sets and `taken` still lacks. Below the root, only versions and exclusions are managed.
void take_from(const Dependency& entry, bool is_root, Dependency& taken) {
  if (taken.version.empty()) taken.version = entry.version;
  if (taken.system_path.empty()) taken.system_path = entry.system_path;
  if (is_root && taken.scope.empty()) taken.scope = entry.scope;
  if (is_root && taken.optional.empty()) taken.optional = entry.optional;
}

}  // namespace

bool Collector::selects(const Edge& edge, const Node& parent, const Surroundings& around) const {
  const bool is_projects_own = parent.depth == 0 && !request_.root;
  if (!is_projects_own && !is_transitive_scope(edge.scope)) return false;
  if (parent.depth > 0 && edge.optional) return false;
  return !around.drops_wagons || edge.artifact.group != "org.apache.maven.wagon" ||
         !edge.artifact.id.starts_with("wagon-");
}

/// What the management in force says about an edge. A POM's own has been applied to its model already, but for the
/// exclusions, which add up.
Dependency Collector::management_of(const Edge& edge, const Node& parent, const Manager& manager) const {
  Dependency taken;
  const std::string name = edge.artifact.name();
  for (const Manager* each : managers_down_to(manager)) {
    const bool is_parents_own = parent.depth == 0 || (transitive_ && each == &manager);
    for (const auto* entry : each->management->of(name)) {
      if (!descriptors_.manages(*entry, edge)) continue;
      std::ranges::copy(entry->exclusions, std::back_inserter(taken.exclusions));
      if (!is_parents_own) take_from(*entry, each->above == nullptr, taken);
    }
  }
  return taken;
}

const Edge& Collector::manage(const Edge& edge, const Node& parent, const Manager& manager, bool keep_version) {
  const Edge* fresh = nullptr;
  const Edge*& known = keep_version ? fresh : managed_[{&edge, &manager}];
  if (known != nullptr) return *known;
  known = &edge;
  const Dependency taken = management_of(edge, parent, manager);
  const bool changes_version = !keep_version && !taken.version.empty() && taken.version != edge.artifact.version;
  if (!changes_version && taken.scope.empty() && taken.optional.empty() && taken.exclusions.empty()) return edge;

  Edge& managed = altered_.emplace_back(edge);
  if (!taken.scope.empty()) {
    managed.scope = taken.scope;
    managed.scope_is_managed = true;
  }
  if (managed.scope != "system" || !taken.system_path.empty()) {
    managed.system_path = managed.scope == "system" ? taken.system_path : "";
  }
  if (!taken.optional.empty()) {
    managed.optional = equal_ignoring_case(taken.optional, "true");
    managed.optional_is_managed = true;
  }
  descriptors_.add_exclusions(managed.exclusions, taken.exclusions);
  if (changes_version || managed.system_path != edge.system_path) {
    descriptors_.set_artifact(managed, changes_version ? edge.artifact.with_version(taken.version) : edge.artifact);
  }
  known = &managed;
  return managed;
}

Edge& Collector::relocated(const Edge& edge, const Choice& choice) {
  Edge& moved = altered_.emplace_back(edge);
  for (const auto& place : choice.descriptor->relocations) {
    moved.former_keys.push_back(moved.key);
    descriptors_.set_artifact(
        moved, {place.group, place.id, place.version, edge.artifact.extension, edge.artifact.classifier});
  }
  return moved;
}

/// The new artifact is selected and managed afresh. If only the version moved, management may not move it back.
void Collector::add_relocated(Node& parent, const Surroundings& around, Edge& moved, const Edge& edge,
                              const Visit& visit) {
  moved.scope_is_managed = moved.optional_is_managed = false;
  if (!selects(moved, parent, around) || moved.is_excluded_by(*around.exclusions)) return;
  const bool keeps_versions = moved.key == edge.key;
  add(parent, around, manage(moved, parent, *around.manager, keeps_versions), keeps_versions, visit);
}

/// Breadth first, a graph looks each version or range up once, and a range with all its POMs, in the repositories of
/// the first edge that has it.
const Remotes* Collector::remotes_for(const Edge& edge, const Node& parent, const Surroundings& around) {
  if (!breadth_first_) return around.remotes;
  const auto [first, is_new] = first_remotes_.try_emplace({edge.key, edge.artifact.version}, around.remotes);
  if (!is_new) return first->second;
  auto& versions = descriptors_.choices_of(edge, around.remotes, parent.trail).versions;
  for (auto& choice : versions) {
    descriptors_.read_choice(choice, edge, around.remotes, parent.trail);
    if (versions.size() > 1) first_remotes_.try_emplace({edge.key, choice.artifact.version}, around.remotes);
  }
  return around.remotes;
}

void Collector::add(Node& parent, const Surroundings& around, const Edge& edge, bool keeps_versions,
                    const Visit& visit) {
  const Remotes* remotes = remotes_for(edge, parent, around);
  Choices& choices = descriptors_.choices_of(edge, remotes, parent.trail);
  complete_ = complete_ && choices.is_known;
  const std::size_t count = choices.versions.size();
  for (std::size_t i = 0; i < count; ++i) {
    Choice& choice = choices.versions[breadth_first_ ? count - 1 - i : i];
    const Descriptor& descriptor = descriptors_.read_choice(choice, edge, remotes, parent.trail);
    complete_ = complete_ && descriptor.is_known;
    Node node{.edge = &edge,
              .choice = &choice,
              .range = choices.range ? &*choices.range : nullptr,
              .parent = &parent,
              .depth = parent.depth + 1,
              .around = around,
              .source = choice.only_from != nullptr ? choice.only_from : around.remotes,
              .keeps_versions = keeps_versions};
    if (!descriptor.relocations.empty() && !descriptor.fault && edge.former_keys.size() < most_relocations) {
      Edge& moved = relocated(edge, choice);
      if (ancestor_with(parent, moved.key) == nullptr) {
        add_relocated(parent, around, moved, edge, visit);
        if (release_.reads_range_to_end) continue;
        return;
      }
      moved.former_keys = edge.former_keys;
      node.edge = &moved;
      node.choice = &moved_choices_.emplace_back(Choice{moved.artifact, choice.version, &descriptor});
    }
    if (const Node* ancestor = ancestor_with(parent, node.edge->key)) {  // A cycle ends here.
      node.source = ancestor->source;
      node.children = ancestor->children;
    }
    node.trail = {&parent.trail, &node.choice->artifact};
    visit(*parent.children->nodes.emplace_back(&nodes_.emplace_back(node)));
  }
}

}  // namespace m2doctor::project
