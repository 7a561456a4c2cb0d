// The second half of a model: imported BOMs, then the dependencies.

#include <fmt/format.h>

#include "maven/version_range.hpp"
#include "project/model_builder.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {
namespace {

constexpr std::size_t max_import_depth = 256;

void refuse_import_cycle(const std::vector<const Model*>& importing, const Dependency& bom) {
  const Artifact wanted{bom.group, bom.id, bom.version, "pom"};
  if (std::ranges::count(importing, wanted, &Model::artifact) == 0 && importing.size() < max_import_depth) return;
  Strings names;
  for (const auto* each : importing) names.push_back(each->artifact.id);
  refuse_pom(bom.place, fmt::format("the imports form a cycle: {} > {}", join(names, " > "), bom.id));
}

}  // namespace

/// By now the model's repositories are interpolated, and each replaces whichever has its id.
ModelBuilder::Search ModelBuilder::search_for_imports(const Model& model, Search search) {
  DeclaredRepositories declared = model.repositories().repositories;
  const auto without_declared = [&](const Remotes* remotes) {
    if (remotes == nullptr || declared.empty()) return remotes;
    Remotes others = *remotes;
    std::erase_if(
        others, [&](const auto& each) { return std::ranges::count(declared, each.id, &DeclaredRepository::id) != 0; });
    return lists_.intern(std::move(others));
  };
  if (search.remotes == nullptr) {
    search.remotes = remotes_for(model, search);
  } else {
    search.remotes = without_declared(search.remotes);
    search.ahead = without_declared(search.ahead);
    widen_search(search, declared);
  }
  if (config_.release->model_4 && search.behind == nullptr) {
    const bool has_taken_all = model.directory.empty() && !declared.empty();
    search.ahead = has_taken_all ? search.remotes : lists_.extended(lists_.intern({}), declared);
    search.behind = search.remotes;
  }
  for (const auto& each : declared) add_once(search.declared_ids, each.id);
  return search;
}

const Model& ModelBuilder::import_bom(const Dependency& bom, const Model& importer, Search search, const Trail& trail) {
  if (bom.group.empty() || bom.id.empty() || bom.version.empty()) {
    refuse_pom(bom.place, "an import needs a `<groupId>`, an `<artifactId>` and a `<version>`");
  }
  refuse_import_cycle(importing_, bom);
  const Artifact wanted{bom.group, bom.id, bom.version, "pom"};
  for (auto [each, last] = modules_.equal_range(bom.name()); each != last; ++each) {
    if (each->second->artifact != wanted) continue;
    if (!completed_.contains(each->second)) complete(*each->second, {}, {nullptr, &wanted});
    return *each->second;
  }
  if (is_range(bom.version) && !config_.release->model_4) refuse_pom(bom.place, "Maven 3 takes no range in an import");
  const Pom& pom = stored_pom(wanted, PomRole::dependency, search.remotes, trail);
  const Model*& known = boms_[{&pom, importer.defines}];
  if (known != nullptr) return *known;
  Model& model = models_.emplace_back(config_, importer.defines);
  const Trail import{&trail, &wanted, "import"};
  const std::size_t depth = importing_.size();
  try {
    inherit(model, pom, search, import);
    complete(model, search, import);
  } catch (const Unavailable& missing) {
    // Maven 4 takes a BOM that lacks its own parent or import as empty.
    if (!config_.release->model_4) throw;
    for (auto* need : missing.needs) ledger_.hides_graph(need);
    importing_.resize(depth);
    model.management = {};
  }
  known = &model;
  return model;
}

void ModelBuilder::import_boms(Model& model, const Search& search, const Trail& trail) {
  const Dependencies imported = model.management.imported();
  if (imported.empty()) return;
  const Search further = search_for_imports(model, search);
  std::vector<Imports::Bom> boms;
  std::string signature;
  Unavailable missing;
  const std::size_t depth = importing_.size();
  importing_.push_back(&model);
  for (const auto& bom : imported) {
    try {
      boms.push_back({&import_bom(bom, model, further, trail).management});
      if (config_.release->model_4) boms.back().exclusions = bom.exclusions;
      signature += fmt::format("{} ", static_cast<const void*>(boms.back().management));
      for (const auto& each : boms.back().exclusions) signature += fmt::format("{}:{} ", each.group, each.id);
    } catch (const Unavailable& one) {
      importing_.resize(depth + 1);
      std::ranges::copy(one.needs, std::back_inserter(missing.needs));
    }
  }
  importing_.pop_back();
  if (!missing.needs.empty()) throw Unavailable{missing};
  model.management.set_imports(&imports_.try_emplace(signature, std::move(boms)).first->second);
}

/// In model 4.1.0 a dependency on another module may leave out the version, and the group if it is the same.
void ModelBuilder::infer_versions(Model& model) const {
  for (auto& dependency : model.dependencies) {
    const std::string& group = dependency.group.empty() ? model.artifact.group : dependency.group;
    const auto module = modules_.find(group + ':' + dependency.id);
    if (module == modules_.end()) continue;
    dependency.group = module->second->artifact.group;
    if (dependency.version.empty()) dependency.version = module->second->artifact.version;
  }
}

void ModelBuilder::complete(Model& model, const Search& search, const Trail& trail) {
  std::vector<Management::Layer> layers;
  for (const auto& [declared, section, generation, is_profile] : model.layers) {
    if (section->managed.empty()) continue;
    layers.push_back({&indexes_.try_emplace(section, section->managed).first->second, generation, is_profile});
  }
  model.management = Management(model, std::move(layers));
  import_boms(model, search, trail);
  model.dependencies = model.merge_dependencies();
  if (!model.directory.empty() && config_.release->model_4 && model.pom().model_version != "4.0.0")
    infer_versions(model);
  validate_effective(model);
  if (!model.directory.empty()) completed_.insert(&model);
}

void ModelBuilder::complete_module(Model& model) {
  importing_.clear();
  if (!completed_.contains(&model)) complete(model, {}, {nullptr, &model.artifact});
}

}  // namespace m2doctor::project
