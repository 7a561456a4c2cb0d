#pragma once

// What Maven would run with: its `MavenExecutionRequest` and its `RepositorySystemSession`.

#include <optional>
#include <string>
#include <vector>

#include "maven/format/tracking.hpp"
#include "maven/launcher/installation.hpp"
#include "maven/settings/local_options.hpp"
#include "maven/settings/settings.hpp"

namespace m2doctor {

/// Our own flags that change the configuration.
struct Overrides {
  std::optional<std::string> repository;  ///< `--repo`
  bool embedded = false;                  ///< `--embedded`
};

/// An update policy from the command line, which replaces that of each repository.
struct ForcedPolicy {
  UpdatePolicy policy;
  std::string flag;
};

/// The remote repositories of a project, and the profiles that they depend on.
struct Repositories {
  /// A repository of an inactive profile, which `-P` would add.
  struct Inactive {
    std::string profile;
    RemoteRepository repository;
  };

  std::vector<RemoteRepository> for_dependencies, for_plugins;
  std::vector<Inactive> inactive;
  std::vector<Setting> active_profiles;  ///< Each id, with the reason why it is active.

  /// Those for dependencies, then those for plugins. An id may repeat.
  [[nodiscard]] std::vector<RemoteRepository> in_use() const;
  [[nodiscard]] bool any_in_use(const auto& test) const {
    return std::ranges::any_of(for_dependencies, test) || std::ranges::any_of(for_plugins, test);
  }
};

/// What is needed to build effective POMs and to plan a build.
struct BuildSetup {
  Installation installation;
  MavenFlags flags;
  Settings settings;
  ProfileChoices profiles;
  PropertySet system, user;
  std::string central_url;
  os::NativePath base_directory;  ///< The folder that contains `.mvn`.

  /// A user property, or else a system property.
  [[nodiscard]] std::optional<std::string> property(std::string_view name) const;
};

/// The configuration of one Maven version in the current folder and environment.
struct Configuration {
  const Release* release = nullptr;
  os::NativePath home;              ///< Java's `user.home`.
  os::NativePath local_repository;  ///< Absolute.
  Location local_repository_source;
  /// Set if the repository is the default one and `HOME` differs from Java's home, so the user may mean another one.
  std::optional<Diagnostic> home_warning;
  std::vector<os::NativePath> settings_files;
  os::NativePath project;  ///< The POM; empty outside a project.

  LocalOptions local;
  Repositories repositories;
  PropertySet properties;  ///< As Resolver sees them. They may contain secrets, so show only known keys.

  std::optional<Location> offline;
  std::optional<ForcedPolicy> artifact_updates, metadata_updates;
  bool caches_not_found = true;  ///< For artifacts. For metadata, "not found" is always cached.
  bool caches_transfer_errors = false;

  std::optional<std::string> time_zone;  ///< A value for `TZ`, if the JVM is given its own time zone.
  /// Why Maven cannot read the project's POM or a parent. Only commands that need the project fail because of it.
  std::optional<Diagnostic> project_fault;
  std::vector<Diagnostic> notes;
  BuildSetup build;

  /// Whether a build can use a file that has this origin in `_remote.repositories`.
  [[nodiscard]] bool accepts(const RepositoryKey& origin) const;
};

/// Reads the command line, the environment and the settings, but no POM. So `repositories` stays empty: most callers
/// want `load_configuration`, which fills it. Throws an Error where Maven would refuse to start.
Configuration read_configuration(const MavenInvocation& invocation, const Installation& installation,
                                 const Release& release, const Overrides& overrides);

}  // namespace m2doctor
