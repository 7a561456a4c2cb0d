#pragma once

#include "project/model.hpp"

// The plugins of an effective POM.
namespace m2doctor::project {

/// Interpolated, except for their configuration.
struct BuildPlugins {
  Plugins used;  ///< With their management applied.
  Plugins managed;
  Plugins extensions;  ///< `<extensions>`, then the plugins that are extensions.

  /// Adds a lifecycle's own executions. The POM's word stands, and its management applies.
  void inject(const Plugins& bindings);
  /// Among those used, or else those managed. Null if it is neither.
  [[nodiscard]] const Plugin* find(const std::string& key) const;
};

BuildPlugins effective_plugins(const Model& model, const Pom& super_pom);

/// Fills in what `stronger` does not say.
void fill_in(PluginConfiguration& stronger, const PluginConfiguration& weaker);

}  // namespace m2doctor::project
