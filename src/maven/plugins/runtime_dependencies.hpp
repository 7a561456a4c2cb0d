#pragma once

#include "maven/plugins/plugin_goal.hpp"

namespace m2doctor::maven {

/// Resolves what a goal downloads while it runs, and what no POM declares: the providers of Surefire and Failsafe, and
/// the compiler's annotation processors. The rules depend on the version of the plugin.
void resolve_runtime_dependencies(BuildSession& session, const GoalContext& context);

/// Whether the goal is known to download nothing else.
bool has_known_downloads(const PluginGoal& run);

}  // namespace m2doctor::maven
