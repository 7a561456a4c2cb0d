#pragma once

#include "project/reactor.hpp"

namespace m2doctor::project {

/// One goal that runs.
struct Run {
  Plugin plugin;  ///< Without its executions, and with the configuration of this one.
  std::string goal;
  const Mojo* mojo;  ///< Null if the plugin is not here to say.
};

struct Plan {
  std::vector<Run> runs;
  int last_phase = -1;  ///< The rank of the last that runs, of the default lifecycle.
};

/// Throws a UsageError for a word that is neither a phase nor a goal.
void check_tasks(const Strings& tasks, const Release& release);

/// The goals that these phases and goals come to for one module, forked ones included. A goal that aggregates runs
/// only where `is_first`. As in Maven, planning gets the POM and the jar of each plugin that it has to ask.
Plan plan_module(BuildSession& session, PluginLoader& loader, Module& module, const Strings& tasks, bool is_first);

}  // namespace m2doctor::project
