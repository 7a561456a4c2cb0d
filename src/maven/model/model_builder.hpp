#pragma once

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include "maven/model/model_resolver.hpp"
#include "maven/model/pom_cache.hpp"
#include "maven/model/repository_lists.hpp"

namespace m2doctor::maven {

/// Builds effective POMs, like Maven's `DefaultModelBuilder`. Throws an UnresolvableModel if a parent or an import is
/// missing, and an Error for an invalid POM.
class ModelBuilder {
 public:
  ModelBuilder(const Configuration& config, ModelResolver& resolver, RepositoryLists& lists, PomCache& dependency_poms)
      : config_(config),
        resolver_(resolver),
        lists_(lists),
        dependency_poms_(dependency_poms),
        project_poms_(resolver.files(), *config.release) {}

  [[nodiscard]] ProjectPoms& project_poms() { return project_poms_; }

  /// An empty model for a module. `directory` is empty if there is no project.
  Model& create_module(const Pom& pom, const os::NativePath& directory);
  /// The first phase: parents, profiles and coordinates. After it, other modules can import this one. If it throws,
  /// the model keeps the POMs that were read so far.
  void inherit_module(Model& model);
  /// The second phase: imports and dependencies.
  void complete_module(Model& model);

  /// Both phases, for the POM of a dependency.
  const Model& build(const os::NativePath& file, const RepositoryList* repositories, const RequestTrace& trace);

 private:
  void check(const std::function<void()>& validate);
  const Pom& resolve(const Artifact& artifact, PomRole role, const RepositoryList* repositories,
                     const RequestTrace& trace);
  void inherit(Model& model, RepositorySearch& search, const RequestTrace& trace);
  const Model& import_bom(const Dependency& bom, const Model& importer, RepositorySearch search,
                          const RequestTrace& trace);
  void import_boms(Model& model, const RepositorySearch& search, const RequestTrace& trace);
  void infer_versions(Model& model) const;
  void complete(Model& model, const RepositorySearch& search, const RequestTrace& trace);

  const Configuration& config_;
  ModelResolver& resolver_;
  RepositoryLists& lists_;
  PomCache& dependency_poms_;
  ProjectPoms project_poms_;
  std::map<PomRole, std::unordered_map<std::string, const Pom*>> resolved_;  ///< By coordinate.
  std::unordered_map<const ModelBase*, ManagedIndex> indexes_;
  std::deque<Model> models_;
  std::unordered_multimap<std::string, Model*> modules_;  ///< By `group:artifact`.
  std::set<const Model*> completed_;
  std::map<std::pair<const Pom*, Model::Kind>, const Model*> boms_;
  std::map<std::string, Imports> imports_;
  std::vector<const Model*> importing_;
};

}  // namespace m2doctor::maven
