#pragma once

#include <deque>
#include <vector>

#include "project/plugin_loader.hpp"
#include "project/session.hpp"

namespace m2doctor::project {

struct Module {
  const Pom* pom = nullptr;
  const Module* aggregator = nullptr;  ///< The one that lists it.
  Model* model = nullptr;              ///< Null if a parent is missing.
  bool is_whole = false;               ///< False if a parent or an import is missing.

  BuildPlugins plugins;
  RemoteLists::OfProject remotes{};
  PluginSite site{};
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

/// Those that `-pl`, `-am`, `-amd` and `-rf` leave, in the order of the build. Throws an Error if modules depend on
/// each other in a cycle, and a UsageError for a name that fits none.
Modules select_modules(Reactor& reactor, const Configuration& config);

}  // namespace m2doctor::project
