#pragma once

// Which goals run in a module, as planned by Maven's `DefaultLifecycleExecutionPlanCalculator`.

#include "maven/build/plugin_resolvers.hpp"
#include "maven/build/reactor.hpp"
#include "maven/plugins/plugin_goal.hpp"

namespace m2doctor::maven {

struct MojoExecution : PluginGoal {
  const Mojo* mojo;  ///< Null if the plugin is missing.
};

struct ExecutionPlan {
  std::vector<MojoExecution> runs;
  BuildProgress progress = BuildProgress::none;  ///< After they have run.
};

/// Throws a UsageError for a word that is neither a phase nor a goal.
void check_tasks(const Strings& tasks, const Release& release);

/// The goals that these tasks run in one module, including forked ones. As in Maven, planning resolves the POM and the
/// jar of each plugin whose descriptor it needs.
ExecutionPlan plan_module(PluginServices& services, Module& module, const Strings& tasks);

/// The tasks without the aggregating goals, which only run in `top`.
Strings tasks_for_each_module(PluginServices& services, Module& top, Strings tasks);

}  // namespace m2doctor::maven
