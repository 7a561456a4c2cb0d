#pragma once

#include <map>
#include <memory>
#include <set>

#include "project/graph.hpp"
#include "project/plugin_descriptor.hpp"
#include "project/plugin_model.hpp"

namespace m2doctor::project {

/// A project, as far as finding its plugins goes.
struct PluginSite {
  const Remotes* remotes;
  Trail asker;
};

/// Finds plugins and extensions, and gets them with their dependencies.
class PluginLoader {
 public:
  explicit PluginLoader(BuildSession& session) : session_(session) {}

  /// The plugin's POM and jar, which the build cannot do without. Null if the descriptor cannot be had now.
  const PluginDescriptor* require(const Plugin& plugin, const PluginSite& site);

  enum class Kind { plugin, build_extension, core_extension };
  /// The plugin with all that goes on its class path.
  const Graph& load(const Plugin& plugin, const PluginSite& site, Kind kind);
  /// What an extension's jar declares. Nothing if it is not here.
  const Components* components_of(const Plugin& extension, const PluginSite& site);

  /// Gives a plugin that has no version the newest that suits this Maven. False if there is none to be seen.
  bool settle_version(Plugin& plugin, const PluginSite& site);
  /// The group and artifact id behind a prefix such as `dependency`. Nothing if it cannot be told.
  std::optional<Plugin> find_by_prefix(const std::string& prefix, const BuildPlugins& declared, const PluginSite& site);

 private:
  struct Probe {
    std::optional<PluginDescriptor> descriptor;
    std::optional<Diagnostic> fault;
    std::vector<Need*> needs;  ///< All that Maven insists on.
    std::string jar, least_maven;
    bool is_module = false;

    [[nodiscard]] bool awaits_download() const;
  };
  /// Looks for the POM and the jar, as Maven does when it can go on without them.
  const Probe& probe(const Artifact& artifact, const PluginSite& site);
  [[nodiscard]] bool suits(const Probe& probed) const;
  std::optional<Plugin> find_in_metadata(const std::string& prefix, const BuildPlugins& declared,
                                         const PluginSite& site, const Plugin* likely);

  BuildSession& session_;
  std::map<std::string, Probe> probes_;
  std::map<std::string, std::unique_ptr<Graph>> graphs_;
  std::map<std::string, Components> components_;
  std::map<std::pair<std::string, const Remotes*>, std::string> versions_;
};

}  // namespace m2doctor::project
