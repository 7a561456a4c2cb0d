#pragma once

// Core and build extensions, as loaded by Maven's `BootstrapCoreExtensionManager` and `DefaultProjectBuildingHelper`.

#include "maven/build/lifecycle.hpp"
#include "maven/build/plugin_resolvers.hpp"
#include "maven/build/reactor.hpp"

namespace m2doctor::maven {

/// Those in `.mvn/extensions.xml`, and for Maven 4 in the user's and the installation's.
Plugins read_core_extensions(const Configuration& config);

/// Resolves a module's extensions, and adds the goals that its packaging binds.
void load_extensions(PluginServices& services, const LifecycleMappings& lifecycles, Module& module);

/// We cannot run the code of an extension. But many builds depend on the properties that `os-maven-plugin` defines, so
/// this sets them if it is among the extensions.
void define_detected_os(Configuration& config, const Plugins& extensions);

}  // namespace m2doctor::maven
