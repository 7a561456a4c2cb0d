#pragma once

// Finds a plugin that is named without its version, or only by its prefix.

#include "maven/build/plugin_loader.hpp"
#include "maven/model/build_plugins.hpp"

namespace m2doctor::maven {

/// What is needed to find and load plugins.
struct PluginServices {
  BuildSession& session;
  PluginLoader loader{session};
  std::map<std::pair<std::string, const RepositoryList*>, std::string> chosen_versions;
};

/// Gives a plugin without a version the newest one that is compatible with this Maven, like Maven's
/// `DefaultPluginVersionResolver`. False if none is known.
bool resolve_plugin_version(PluginServices& services, Plugin& plugin, const PluginContext& context);

/// The plugin for a prefix such as `dependency`, as found by Maven's `DefaultPluginPrefixResolver`. Nothing if it is
/// not known.
std::optional<Plugin> resolve_plugin_prefix(PluginServices& services, const std::string& prefix,
                                            const BuildPlugins& declared, const PluginContext& context);

}  // namespace m2doctor::maven
