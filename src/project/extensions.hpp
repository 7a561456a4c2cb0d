#pragma once

#include "project/lifecycle.hpp"
#include "project/reactor.hpp"

namespace m2doctor::project {

/// Those in `.mvn/extensions.xml`, and for Maven 4 in the user's and the installation's.
Plugins read_core_extensions(const Configuration& config);

/// An extension is code, which we cannot run. This defines the properties of the one that many builds depend on,
/// `os-maven-plugin`, if it is among these.
void imitate_extensions(Configuration& config, const Plugins& extensions);

/// Gets a module's extensions, and gives it the goals that its packaging binds.
void load_extensions(BuildSession& session, PluginLoader& loader, const BuiltIns& built_ins, Module& module);

}  // namespace m2doctor::project
