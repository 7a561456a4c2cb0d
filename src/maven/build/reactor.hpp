#pragma once

// The modules of a project, as read by Maven's `DefaultProjectBuilder`.

#include <deque>
#include <vector>

#include "maven/build/plugin_loader.hpp"
#include "maven/model/build_plugins.hpp"

namespace m2doctor::maven {

struct Module {
  const Pom* pom = nullptr;
  const Module* aggregator = nullptr;  ///< The module that lists it in `<modules>`.
  Model* model = nullptr;              ///< Null if a parent is missing.
  bool is_complete = false;            ///< False if a parent or an import is missing.

  BuildPlugins plugins;
  ProjectRepositories repositories{};
  PluginContext context{};
  std::vector<Module*> upstream;

  [[nodiscard]] const Artifact& artifact() const { return model == nullptr ? pom->own : model->artifact; }
  [[nodiscard]] bool is_within(const Module& other) const;
};
using Modules = std::vector<Module*>;

/// The project's modules, in the order in which they are declared. `top` is the one that Maven was started on.
struct Reactor {
  std::deque<Module> modules;
  Module* top = nullptr;
};

/// Reads every module's effective POM. Throws an Error for one that Maven would refuse.
Reactor read_reactor(BuildSession& session, const Pom& super_pom);

// The order of the modules and which of them are built, as decided by Maven's `ProjectSorter` and
// `DefaultGraphBuilder`.

/// The modules that `-pl`, `-am`, `-amd` and `-rf` select, in build order. Throws an Error if modules depend on each
/// other in a cycle, and a UsageError for a name that matches no module.
Modules select_modules(Reactor& reactor, const Configuration& config);

}  // namespace m2doctor::maven
