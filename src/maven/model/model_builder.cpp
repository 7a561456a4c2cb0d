#include "maven/model/model_builder.hpp"

#include <fmt/format.h>

#include "maven/model/activation.hpp"
#include "maven/model/validation.hpp"

namespace m2doctor::maven {
namespace {

constexpr std::size_t max_generations = 256;
constexpr std::size_t max_import_depth = 256;

void refuse_parent_cycle(const Model& model, const Pom& parent) {
  if (!contains(model.lineage, &parent) && model.lineage.size() < max_generations) return;
  const Strings names = map_each(model.lineage, [](const Pom* each) { return each->own.id; });
  refuse_pom(model.lineage.back()->parent->location,
             fmt::format("the parents form a cycle: {} > {}", join(names, " > "), parent.own.id));
}

void refuse_import_cycle(const std::vector<const Model*>& importing, const Dependency& bom) {
  if (!contains_by(importing, &Model::artifact, bom.pom()) && importing.size() < max_import_depth) return;
  const Strings names = map_each(importing, [](const Model* each) { return each->artifact.id; });
  refuse_pom(bom.location, fmt::format("the imports form a cycle: {} > {}", join(names, " > "), bom.id));
}

}  // namespace

Model& ModelBuilder::create_module(const Pom& pom, const os::NativePath& directory) {
  Model& model = models_.emplace_back(config_, pom, Model::Kind::module);
  model.directory = directory;
  return model;
}

void ModelBuilder::inherit_module(Model& model) {
  check([&] { validate_project_file(model.pom, *config_.release); });
  RepositorySearch search(lists_);
  inherit(model, search, {nullptr, &model.pom.own});
  modules_.emplace(model.artifact.name(), &model);
}

void ModelBuilder::complete_module(Model& model) {
  importing_.clear();
  if (!completed_.contains(&model)) complete(model, RepositorySearch(lists_), {nullptr, &model.artifact});
}

const Model& ModelBuilder::build(const os::NativePath& file, const RepositoryList* repositories,
                                 const RequestTrace& trace) {
  Model& model = models_.emplace_back(config_, dependency_poms_.read(file), Model::Kind::dependency);
  RepositorySearch search(lists_, repositories);
  importing_.clear();
  inherit(model, search, trace);
  complete(model, search, trace);
  return model;
}

/// Reports an Error from `validate` to the resolver, which decides whether the work continues.
void ModelBuilder::check(const std::function<void()>& validate) try { validate(); } catch (const Error& error) {
  resolver_.report_invalid(error.diagnostic());
}

const Pom& ModelBuilder::resolve(const Artifact& artifact, PomRole role, const RepositoryList* repositories,
                                 const RequestTrace& trace) {
  const Pom*& known = resolved_[role][to_string(artifact)];
  if (known != nullptr) return *known;
  const os::NativePath file = resolver_.resolve_pom(artifact, repositories, trace);
  known = role == PomRole::project ? &project_poms_.read(file, ProjectPoms::Strict::no) : &dependency_poms_.read(file);
  return *known;
}

void ModelBuilder::inherit(Model& model, RepositorySearch& search, const RequestTrace& trace) {
  const Pom& pom = model.pom;
  const PomRole role = model.is_module() ? PomRole::project : PomRole::dependency;
  ProfileInjector profiles(model, resolver_);
  std::deque<RequestTrace> traces{trace};
  bool is_local = model.is_module();
  for (const Pom* child = &pom;;) {
    check([&] { validate_conditions(*child, *config_.release); });
    profiles.add_generation(*child);
    search.add_declared(model);
    if (!child->parent) break;
    check([&] { validate_parent(*child, *config_.release); });
    const Pom* parent = is_local ? project_poms_.find_parent(*child) : nullptr;
    is_local = parent != nullptr;
    if (parent == nullptr) parent = &resolve(child->parent->artifact, role, search.repositories(model), traces.back());
    refuse_parent_cycle(model, *parent);
    traces.push_back({&traces.back(), &parent->own, RequestTrace::Kind::parent});
    child = parent;
  }
  profiles.reevaluate_conditions();
  check([&] {
    model.artifact = {model.expand(pom.own.group, pom.location), model.expand(pom.own.id, pom.location),
                      model.expand(pom.own.version, pom.location), "pom"};
    model.packaging = model.expand(pom.own.extension, pom.location);
    validate_inherited(model);
  });
}

const Model& ModelBuilder::import_bom(const Dependency& bom, const Model& importer, RepositorySearch search,
                                      const RequestTrace& trace) {
  if (bom.group.empty() || bom.id.empty() || bom.version.empty()) {
    refuse_pom(bom.location, "an import needs a `<groupId>`, an `<artifactId>` and a `<version>`");
  }
  refuse_import_cycle(importing_, bom);
  const Artifact wanted = bom.pom();
  for (auto [each, last] = modules_.equal_range(bom.name()); each != last; ++each) {
    if (each->second->artifact != wanted) continue;
    if (!completed_.contains(each->second)) complete(*each->second, RepositorySearch(lists_), {nullptr, &wanted});
    return *each->second;
  }
  if (is_range(bom.version) && !config_.release->imports_version_ranges) {
    refuse_pom(bom.location, "Maven 3 does not accept a version range in an import");
  }
  const Pom& pom = resolve(wanted, PomRole::dependency, search.repositories(importer), trace);
  const auto kind = importer.kind == Model::Kind::dependency ? importer.kind : Model::Kind::imported_by_module;
  const Model*& known = boms_[{&pom, kind}];
  if (known != nullptr) return *known;
  Model& model = models_.emplace_back(config_, pom, kind);
  const RequestTrace bom_trace{&trace, &wanted, RequestTrace::Kind::import};
  const std::size_t depth = importing_.size();
  try {
    inherit(model, search, bom_trace);
    complete(model, search, bom_trace);
  } catch (const UnresolvableModel& unresolvable) {
    if (!config_.release->ignores_incomplete_boms) throw;
    resolver_.report_ignored(unresolvable);
    importing_.resize(depth);
    model.management = {};
  }
  known = &model;
  return model;
}

void ModelBuilder::import_boms(Model& model, const RepositorySearch& search, const RequestTrace& trace) {
  const Dependencies imported = model.management.imported();
  if (imported.empty()) return;
  dependency_poms_.read_ahead(map_each(imported, &Dependency::pom));
  const RepositorySearch import_search = search.for_imports(model);
  std::vector<Imports::Bom> boms;
  std::string signature;
  std::vector<MissingArtifact*> missing;
  const std::size_t depth = importing_.size();
  importing_.push_back(&model);
  for (const auto& bom : imported) {
    try {
      boms.push_back({&import_bom(bom, model, import_search, trace).management});
      if (config_.release->imports_have_exclusions) boms.back().exclusions = bom.exclusions;
      signature += fmt::format("{} ", static_cast<const void*>(boms.back().management));
      for (const auto& each : boms.back().exclusions) signature += fmt::format("{}:{} ", each.group, each.id);
    } catch (const UnresolvableModel& one) {
      importing_.resize(depth + 1);
      append(missing, one.missing);
    }
  }
  importing_.pop_back();
  if (!missing.empty()) throw UnresolvableModel{missing};
  model.management.set_imports(&imports_.try_emplace(signature, std::move(boms)).first->second);
}

/// In model 4.1.0, a dependency on another module may omit the version, and the group if it is the same.
void ModelBuilder::infer_versions(Model& model) const {
  for (auto& dependency : model.dependencies) {
    const std::string& group = dependency.group.empty() ? model.artifact.group : dependency.group;
    const auto module = modules_.find(group + ':' + dependency.id);
    if (module == modules_.end()) continue;
    dependency.group = module->second->artifact.group;
    if (dependency.version.empty()) dependency.version = module->second->artifact.version;
  }
}

void ModelBuilder::complete(Model& model, const RepositorySearch& search, const RequestTrace& trace) {
  std::vector<DependencyManagement::Layer> layers;
  for (const auto& layer : model.layers) {
    if (layer.base->managed.empty()) continue;
    const ManagedIndex& index = indexes_.try_emplace(layer.base, layer.base->managed).first->second;
    layers.push_back({&index, layer.generation, layer.profile != nullptr});
  }
  model.management = DependencyManagement(model, std::move(layers));
  import_boms(model, search, trace);
  model.dependencies = model.merge_dependencies();
  if (model.is_module() && config_.release->reads_model_4_1 && model.pom.model_version != "4.0.0")
    infer_versions(model);
  validate_effective(model);
  if (model.is_module()) completed_.insert(&model);
}

}  // namespace m2doctor::maven
