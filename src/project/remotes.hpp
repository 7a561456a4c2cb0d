#pragma once

#include <map>
#include <string>
#include <vector>

#include "config/configuration.hpp"

namespace m2doctor::project {

using Remotes = std::vector<RemoteRepository>;

/// Keeps one copy of each list of repositories, so that a list's address can stand for it in a cache.
class RemoteLists {
 public:
  explicit RemoteLists(const Configuration& config) : config_(config) {}

  const Remotes* intern(Remotes remotes);

  struct OfProject {
    const Remotes* for_dependencies;
    const Remotes* for_plugins;
  };
  /// A project's, given all that its effective model declares, interpolated.
  OfProject of_project(const Declarations& model);

  /// `remotes`, then those that a dependency's POM declares, with mirrors applied.
  const Remotes* extended(const Remotes* remotes, const DeclaredRepositories& declared);

 private:
  [[nodiscard]] RemoteRepository routed(const DeclaredRepository& declared) const;

  const Configuration& config_;
  std::map<std::string, Remotes> lists_;
  /// Hundreds of POMs inherit the same few repositories.
  std::map<std::pair<const Remotes*, std::string>, const Remotes*> extensions_;
};

}  // namespace m2doctor::project
