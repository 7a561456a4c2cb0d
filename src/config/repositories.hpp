#pragma once

#include <string>
#include <vector>

#include "config/activation.hpp"
#include "config/lineage.hpp"
#include "config/settings.hpp"

namespace m2doctor {

/// The remote repositories of a build, and how they came about.
struct Repositories {
  /// A repository that one `-P` would bring in.
  struct Dormant {
    std::string profile;
    RemoteRepository repository;
  };

  std::vector<RemoteRepository> for_dependencies, for_plugins;
  std::vector<Dormant> dormant;
  std::vector<Setting> active_profiles;  ///< Each id, with why it is active.
  std::vector<Diagnostic> notes;

  /// Those for dependencies, then those for plugins. An id may repeat.
  [[nodiscard]] std::vector<RemoteRepository> in_use() const;
  [[nodiscard]] bool any_in_use(const auto& test) const {
    return std::ranges::any_of(for_dependencies, test) || std::ranges::any_of(for_plugins, test);
  }
};

struct RepositorySources {
  const Release& release;
  const Settings& settings;
  ActivationContext activation;
  const PropertySet& system;
  const PropertySet& user;
  std::string central_url;
};

/// Settings profiles come first, then the POM's profiles, the POM, its parents, and Central. Mirrors then replace them.
Repositories collect_repositories(RepositorySources sources, const Lineage& lineage);

/// The same for a model whose profiles and parents, and the settings' profiles, are merged into it already.
Repositories complete_repositories(RepositorySources sources, const Declarations& model);

}  // namespace m2doctor
