#pragma once

#include <map>
#include <string>
#include <vector>

#include "maven/model/model.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor::maven {

using RepositoryList = std::vector<RemoteRepository>;

struct ProjectRepositories {
  const RepositoryList* for_dependencies;
  const RepositoryList* for_plugins;
};

/// Combines lists of repositories, like Resolver's `RemoteRepositoryManager`. It keeps one copy of each list, so that
/// a pointer to it can be a cache key.
class RepositoryLists {
 public:
  explicit RepositoryLists(const Configuration& config) : config_(config) {}

  const RepositoryList* intern(RepositoryList repositories);
  /// See `project_repositories`.
  ProjectRepositories of_project(const Declarations& model);
  /// `repositories`, then those that a dependency's POM declares.
  const RepositoryList* extended(const RepositoryList* repositories, const DeclaredRepositories& declared);

 private:
  const Configuration& config_;
  std::map<std::string, RepositoryList> lists_;
  /// Hundreds of POMs inherit the same few repositories.
  std::map<std::pair<const RepositoryList*, std::string>, const RepositoryList*> extensions_;
};

/// The repositories in which a model's parents and imports are looked for. The list grows with each POM that is read,
/// as in Maven's `DefaultModelResolver`.
class RepositorySearch {
 public:
  /// `repositories` is null for a module, which uses all that its model declares so far.
  explicit RepositorySearch(RepositoryLists& lists, const RepositoryList* repositories = nullptr)
      : lists_(&lists), repositories_(repositories) {}

  [[nodiscard]] const RepositoryList* repositories(const Model& model) const;
  /// Adds the repositories with new ids that the model declares so far.
  void add_declared(const Model& model);
  /// The search for this model's imports, in which each of its repositories replaces any other with the same id.
  [[nodiscard]] RepositorySearch for_imports(const Model& model) const;

 private:
  void add(const DeclaredRepositories& declared);

  RepositoryLists* lists_;
  const RepositoryList* repositories_;
  Strings declared_ids_;
  /// Inside an import, Maven 4 puts what POMs declare `first_`, and the others `last_`.
  const RepositoryList* first_ = nullptr;
  const RepositoryList* last_ = nullptr;
};

}  // namespace m2doctor::maven
