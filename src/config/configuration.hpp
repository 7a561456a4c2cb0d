#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/installation.hpp"
#include "config/local_options.hpp"
#include "config/repositories.hpp"
#include "maven/tracking.hpp"

namespace m2doctor {

/// What our own flags say about Maven.
struct Overrides {
  std::optional<std::string> repository;  ///< `--repo`
  bool embedded = false;                  ///< `--embedded`
};

/// A policy from the command line, which replaces each repository's own.
struct ForcedPolicy {
  UpdatePolicy policy;
  std::string flag;
};

/// What it takes to read further POMs, and to plan a build.
struct BuildSetup {
  Installation installation;
  MavenFlags flags;
  Settings settings;
  ActivationContext activation;
  PropertySet system, user;
  std::string central_url;
  std::string base_directory;  ///< Where `.mvn` is.
};

/// Everything that one Maven release would be configured with, here and now.
struct Configuration {
  const Release* release = nullptr;
  Setting home;              ///< Java's `user.home`.
  Setting local_repository;  ///< Absolute.
  /// Set when the repository is the default one and `HOME` is not Java's home, so the user may mean another.
  std::optional<Diagnostic> doubt_about_home;
  Strings settings_files;
  std::string project;  ///< The POM; empty outside a project.

  LocalOptions local;
  Repositories repositories;
  std::vector<Setting> plugin_groups;
  PropertySet properties;  ///< As Resolver sees them. They may hold secrets: show only keys that are known.

  std::optional<Place> offline;
  std::optional<ForcedPolicy> artifact_updates, metadata_updates;
  bool caches_not_found = true;  ///< For artifacts; a missing metadata file is always remembered.
  bool caches_transfer_errors = false;

  std::optional<std::string> time_zone;  ///< A `TZ` value, if the JVM is given a zone of its own.
  /// A POM that Maven could not read. Only commands whose answer depends on the project stop for it.
  std::optional<Diagnostic> project_fault;
  std::vector<Diagnostic> notes;
  BuildSetup build;

  /// Whether a build can use a file that is tracked under this key.
  [[nodiscard]] bool accepts(const RepositoryKey& origin) const;
};

/// Throws an Error where Maven would refuse to start.
Configuration load_configuration(const Launch& launch, const Installation& installation, const Release& release,
                                 const Overrides& overrides);

}  // namespace m2doctor
