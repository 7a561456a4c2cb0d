#pragma once

// The plugins of an effective POM, as merged by Maven's `MavenModelMerger`, `DefaultPluginManagementInjector` and
// `DefaultLifecycleBindingsInjector`.

#include "maven/model/model.hpp"

namespace m2doctor::maven {

/// All values are interpolated.
struct BuildPlugins {
  Plugins used;  ///< With `<pluginManagement>` applied.
  Plugins managed;
  Plugins extensions;  ///< `<extensions>`, then the plugins that are extensions.

  /// Adds the default executions of a lifecycle. What the POM declares or manages takes precedence.
  void inject(const Plugins& bindings, const Release& release);
  /// Among those used, or else those managed. Null if it is neither.
  [[nodiscard]] const Plugin* find(const std::string& key) const;
};

BuildPlugins effective_plugins(const Model& model, const Pom& super_pom);

}  // namespace m2doctor::maven
