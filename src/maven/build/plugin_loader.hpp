#pragma once

#include <map>
#include <memory>

#include "maven/graph/graph.hpp"

namespace m2doctor::maven {

// What the jar of a plugin or an extension declares, as read by Maven's `PluginDescriptorBuilder` and by Plexus.

/// One goal.
struct Mojo {
  std::string phase;
  std::string resolves, collects;  ///< The classpath whose files it needs, and the one whose graph it needs.
  std::string forked_phase, forked_goal;
  bool aggregates = false, needs_project = true, needs_network = false;
};

struct PluginDescriptor {
  std::string prefix;
  std::string required_maven, required_java;  ///< A version or a range; may be empty.
  std::map<std::string, Mojo, std::less<>> mojos;
};

/// The packagings and dependency types that an extension declares in its `components.xml`.
struct Components {
  std::map<std::string, Plugins> packagings;
  std::vector<ArtifactType> types;
};

/// Where a project's plugins are looked for, and for which module.
struct PluginContext {
  const RepositoryList* repositories;
  RequestTrace trace;
};

/// What could be read from a plugin's POM and jar.
struct PluginFiles {
  std::optional<PluginDescriptor> descriptor;
  std::optional<Diagnostic> error;
  std::vector<MissingArtifact*> missing;  ///< Maven cannot use the plugin without them.
  os::NativePath jar;
  std::string required_maven;
  bool is_module = false;

  [[nodiscard]] bool awaits_download() const;
};

/// Resolves plugins and extensions with their dependencies, like Maven's `DefaultMavenPluginManager`.
class PluginLoader {
 public:
  explicit PluginLoader(BuildSession& session) : session_(session) {}

  /// Looks for the plugin's POM and jar. Use it where Maven can continue without them.
  const PluginFiles& inspect(const Artifact& artifact, const PluginContext& context);
  /// The same, but the build fails without them. Null if the descriptor cannot be read now.
  const PluginDescriptor* require(const Plugin& plugin, const PluginContext& context);

  enum class Kind { plugin, build_extension, core_extension };
  /// The plugin with its whole classpath.
  const Graph& load(const Plugin& plugin, const PluginContext& context, Kind kind);
  /// What an extension's jar declares. Null if the jar is missing.
  const Components* components_of(const Plugin& extension, const PluginContext& context);

 private:
  BuildSession& session_;
  std::map<std::string, PluginFiles> inspected_;
  std::map<std::string, std::unique_ptr<Graph>> graphs_;
  std::map<os::NativePath, Components> components_;
};

}  // namespace m2doctor::maven
