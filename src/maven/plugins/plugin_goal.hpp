#pragma once

#include "maven/graph/graph.hpp"

namespace m2doctor::maven {

/// One goal of a plugin, as it runs in a module.
struct PluginGoal {
  Plugin plugin;  ///< With the configuration of this execution.
  std::string goal;

  /// Null if the element is absent or empty.
  [[nodiscard]] const ConfigurationNode* configured(std::string_view name) const {
    const auto* node = plugin.configuration.child(name);
    return node == nullptr || (node->value.empty() && node->children.empty()) ? nullptr : node;
  }
  /// A parameter's value from the configuration, or else from its property, as Maven's
  /// `PluginParameterExpressionEvaluator` would find it. Empty if neither is set.
  [[nodiscard]] std::string parameter(const Model& model, std::string_view name, const std::string& property) const {
    const auto* node = configured(name);
    return node != nullptr ? node->value : model.value(property).value_or("");
  }
};

/// What a goal can see while it runs.
struct GoalContext {
  const PluginGoal& run;
  const Model& model;
  const ProjectRepositories& repositories;
  const Graph& project;
  const Graph& plugin_graph;
};

}  // namespace m2doctor::maven
