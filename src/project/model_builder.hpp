#pragma once

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

#include "project/ledger.hpp"
#include "project/model.hpp"
#include "project/stored_poms.hpp"

namespace m2doctor::project {

/// Thrown when a parent or an imported POM is not here. Maven fails unless it gets them.
struct Unavailable {
  std::vector<Need*> needs;
};

/// Builds effective POMs, reading each file once. Besides `Unavailable`, it throws an Error for an invalid POM.
class ModelBuilder {
 public:
  ModelBuilder(Ledger& ledger, RemoteLists& lists, StoredPoms& stored_poms);

  const Pom& read_module(const std::string& file);
  /// Lets Maven 4 find this POM as a parent by its coordinates.
  void offer_as_parent(const Pom& pom) { offered_.emplace(pom.own.name(), &pom); }
  /// The first half of a module's model: parents, profiles and coordinates. Other modules can then import it.
  Model& inherit_module(const Pom& pom);
  /// The second half: imports and dependencies.
  void complete_module(Model& model);

  /// The model of a dependency's POM.
  const Model& build(const std::string& file, const Remotes* remotes, const Trail& trail);

 private:
  /// Where a model's parents and imports are looked for.
  struct Search {
    const Remotes* remotes;  ///< Null for a module, which goes by all that its model declares so far.
    Strings declared_ids;
    /// Inside an import, Maven 4 puts what POMs declare `ahead` of the rest.
    const Remotes* ahead = nullptr;
    const Remotes* behind = nullptr;
  };

  void infer_parent(Pom& pom);
  void select_settings_profiles(const Pom& module);
  void report_doubt(const Profile& profile, const ActivationContext& context, bool adds_dependencies);
  ActivationContext& context_for(const Model& model, const Pom& pom);
  std::vector<Model::Layer> profile_layers(const Pom& pom, std::size_t generation, const ActivationContext& context);
  void add_generation(Model& model, const Pom& pom);
  void reconsider_own_profiles(Model& model);
  const Remotes* remotes_for(const Model& model, const Search& search);
  const Pom* parent_in_build(const Pom& child);
  const Pom& stored_pom(Artifact artifact, PomRole role, const Remotes* remotes, const Trail& asker);
  void widen_search(Search& search, const DeclaredRepositories& declared);
  void widen_search_for_parents(Search& search, const Model& model);
  void inherit(Model& model, const Pom& pom, Search& search, const Trail& trail);
  Search search_for_imports(const Model& model, Search search);
  const Model& import_bom(const Dependency& bom, const Model& importer, Search search, const Trail& trail);
  void import_boms(Model& model, const Search& search, const Trail& trail);
  void infer_versions(Model& model) const;
  void complete(Model& model, const Search& search, const Trail& trail);

  Ledger& ledger_;
  RemoteLists& lists_;
  StoredPoms& stored_poms_;
  const Configuration& config_;
  ActivationContext in_module_, in_repository_;
  std::vector<ActiveProfile> settings_profiles_;
  std::unordered_map<std::string, Pom> project_poms_;                      ///< By file.
  std::map<PomRole, std::unordered_map<std::string, const Pom*>> stored_;  ///< By coordinate.
  std::unordered_multimap<std::string, const Pom*> offered_;
  std::unordered_map<const Section*, ManagedIndex> indexes_;
  std::deque<Model> models_;
  std::unordered_multimap<std::string, Model*> modules_;  ///< By `group:artifact`.
  std::set<const Model*> completed_;
  std::map<std::pair<const Pom*, Model::Defines>, const Model*> boms_;
  std::map<std::string, Imports> imports_;
  std::vector<const Model*> importing_;
};

}  // namespace m2doctor::project
