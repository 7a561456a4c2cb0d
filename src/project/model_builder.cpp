// Inheritance: a POM's parents. `model_profiles.cpp` adds their profiles, and `model_imports.cpp` has the second half.

#include "project/model_builder.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "config/routing.hpp"
#include "maven/version_range.hpp"
#include "os/file.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {
namespace {

constexpr std::size_t max_generations = 256;

VersionRange range_at(const std::string& text, VersionOrder order, const Place& place) {
  try {
    return parse_version_range(text, order);
  } catch (const UsageError& error) {
    refuse_pom(place, fmt::format("{}: {}", error.diagnostic().message, error.diagnostic().cause));
  }
}

bool is_parent(const Pom& candidate, const Pom::Parent& wanted, const Release& release) {
  const Artifact& own = candidate.own;
  const std::string& version = wanted.artifact.version;
  if (own.group != wanted.artifact.group || own.id != wanted.artifact.id) return false;
  if (own.version == version || (release.model_4 && has(own.version + version, "${"))) return true;
  return is_range(version) &&
         range_at(version, release.version_order, wanted.place).contains(Version(own.version, release.version_order));
}

void refuse_cycle(const Model& model, const Pom& parent) {
  if (!contains(model.lineage, &parent) && model.lineage.size() < max_generations) return;
  Strings names;
  for (const auto* each : model.lineage) names.push_back(each->own.id);
  refuse_pom(model.lineage.back()->parent->place,
             fmt::format("the parents form a cycle: {} > {}", join(names, " > "), parent.own.id));
}

}  // namespace

ModelBuilder::ModelBuilder(Ledger& ledger, RemoteLists& lists, StoredPoms& stored_poms)
    : ledger_(ledger),
      lists_(lists),
      stored_poms_(stored_poms),
      config_(ledger.config()),
      in_repository_{.properties = config_.build.activation.properties,
                     .sees_files = !confines_dependency_poms(config_)} {
  if (config_.build.activation.conditions) in_repository_.conditions = ActivationContext::ConditionScope{};
}

const Pom& ModelBuilder::read_module(const std::string& file) {
  if (const auto found = project_poms_.find(file); found != project_poms_.end()) return found->second;
  Pom& pom =
      project_poms_.emplace(file, parse_pom(ledger_.read(file), file, PomRole::project, {config_.release->xml_parser}))
          .first->second;
  if (pom.parent && config_.release->model_4) infer_parent(pom);
  return pom;
}

/// Maven 4 fills in what `<parent>` leaves out, from the POM that its path leads to.
void ModelBuilder::infer_parent(Pom& pom) {
  Artifact& parent = pom.parent->artifact;
  const std::string file = pom_at(parent_of(pom.place.file), pom.parent->relative_path);
  const bool is_whole = !parent.group.empty() && !parent.id.empty() && !parent.version.empty();
  if (is_whole || pom.parent->relative_path.empty() || !os::is_file(file)) return;
  const Artifact& found = read_module(file).own;
  for (const auto part : {&Artifact::group, &Artifact::id, &Artifact::version}) {
    if ((parent.*part).empty()) parent.*part = found.*part;
  }
  if (pom.own.group.empty()) pom.own.group = parent.group;
  if (pom.own.version.empty()) pom.own.version = parent.version;
}

const Remotes* ModelBuilder::remotes_for(const Model& model, const Search& search) {
  return search.remotes != nullptr ? search.remotes : lists_.of_project(model.repositories()).for_dependencies;
}

const Pom* ModelBuilder::parent_in_build(const Pom& child) {
  const Pom::Parent& wanted = *child.parent;
  const std::string file = pom_at(parent_of(child.place.file), wanted.relative_path);
  if (!wanted.relative_path.empty() && os::is_file(file)) {
    if (const Pom& beside = read_module(file); is_parent(beside, wanted, *config_.release)) return &beside;
  }
  const auto [first, last] = offered_.equal_range(wanted.artifact.name());
  const auto found =
      std::find_if(first, last, [&](const auto& each) { return is_parent(*each.second, wanted, *config_.release); });
  return found == last ? nullptr : found->second;
}

const Pom& ModelBuilder::stored_pom(Artifact artifact, PomRole role, const Remotes* remotes, const Trail& asker) {
  const Pom*& known = stored_[role][to_string(artifact)];
  if (known != nullptr) return *known;
  if (is_range(artifact.version)) {
    auto& listing = ledger_.consult(artifact, remotes, asker);
    if (listing.in_range.empty()) {
      ledger_.lack(listing, asker);
      throw Unavailable{{listing.need}};
    }
    artifact.version = listing.in_range.back().version.text();
  }
  const auto& fetched = ledger_.fetch(artifact, remotes, asker);
  if (fetched.file.empty()) throw Unavailable{{fetched.need}};
  Ledger::require(fetched.need);
  known = role == PomRole::project ? &read_module(fetched.file) : &stored_poms_.read(fetched.file);
  return *known;
}

/// A dependency's POM adds its repositories to the search for its parents.
void ModelBuilder::widen_search_for_parents(Search& search, const Model& model) {
  if (search.remotes == nullptr) return;
  DeclaredRepositories added = model.repositories().repositories;
  std::erase_if(added, [&](const auto& each) { return contains(search.declared_ids, each.id); });
  for (const auto& each : added) search.declared_ids.push_back(each.id);
  widen_search(search, added);
}

void ModelBuilder::widen_search(Search& search, const DeclaredRepositories& declared) {
  if (search.behind == nullptr) {
    search.remotes = lists_.extended(search.remotes, declared);
  } else if (!declared.empty()) {
    search.ahead = lists_.extended(search.ahead, declared);
    Remotes both = *search.ahead;
    for (const auto& each : *search.behind) aggregate(both, each);
    search.remotes = lists_.intern(std::move(both));
  }
}

void ModelBuilder::inherit(Model& model, const Pom& pom, Search& search, const Trail& trail) {
  const PomRole role = model.directory.empty() ? PomRole::dependency : PomRole::project;
  std::deque<Trail> trails{trail};
  bool is_in_build = role == PomRole::project;
  for (const Pom* child = &pom;;) {
    add_generation(model, *child);
    widen_search_for_parents(search, model);
    if (!child->parent) break;
    validate_parent(*child);
    const Artifact& wanted = child->parent->artifact;
    if (is_range(wanted.version)) range_at(wanted.version, config_.release->version_order, child->parent->place);
    const Pom* parent = is_in_build ? parent_in_build(*child) : nullptr;
    is_in_build = parent != nullptr;
    if (parent == nullptr) parent = &stored_pom(wanted, role, remotes_for(model, search), trails.back());
    refuse_cycle(model, *parent);
    trails.push_back({&trails.back(), &parent->own, "parent"});
    child = parent;
  }
  reconsider_own_profiles(model);
  model.artifact = {model.expand(pom.own.group, pom.place), model.expand(pom.own.id, pom.place),
                    model.expand(pom.own.version, pom.place), "pom"};
  model.packaging = model.expand(pom.own.extension, pom.place);
  validate_inherited(model);
}

Model& ModelBuilder::inherit_module(const Pom& pom) {
  validate_project_file(pom, *config_.release);
  Model& model = models_.emplace_back(config_, Model::Defines::win);
  model.directory = parent_of(pom.place.file);
  select_settings_profiles(pom);
  Search search{};
  inherit(model, pom, search, {nullptr, &pom.own});
  modules_.emplace(model.artifact.name(), &model);
  return model;
}

const Model& ModelBuilder::build(const std::string& file, const Remotes* remotes, const Trail& trail) {
  Model& model = models_.emplace_back(config_, Model::Defines::lose);
  Search search{remotes};
  importing_.clear();
  inherit(model, stored_poms_.read(file), search, trail);
  complete(model, search, trail);
  return model;
}

}  // namespace m2doctor::project
