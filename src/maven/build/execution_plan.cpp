#include "maven/build/execution_plan.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "base/spelling.hpp"
#include "maven/build/lifecycle.hpp"

namespace m2doctor::maven {
namespace {

bool is_goal(const std::string& task, const Release& release) { return has(task, ":") && !phase_rank(task, release); }

BuildProgress progress_after(int phase, const Release& release) {
  using enum BuildProgress;
  for (const auto& [name, progress] :
       {std::pair{"package", packaged}, {"test-compile", tests_compiled}, {"compile", compiled}}) {
    if (phase_leads_to(*phase_rank(name, release), phase)) return progress;
  }
  return none;
}

class Planner {
 public:
  Planner(PluginServices& services, Module& module) : session_(services.session), services_(services), module_(module) {
    resolve_versions();
  }

  ExecutionPlan plan(const Strings& tasks) {
    for (const auto& task : tasks) {
      is_goal(task, session_.release()) ? add_named_goal(task) : add_phase(*phase_rank(task, session_.release()));
    }
    return std::move(plan_);
  }

  bool aggregates(const std::string& task) {
    const auto named = is_goal(task, session_.release()) ? find_goal(task) : std::nullopt;
    const Mojo* mojo = named ? find_mojo(named->plugin, named->goal) : nullptr;
    return mojo != nullptr && (mojo->aggregates || !mojo->needs_project);
  }

 private:
  /// Maven does this for every plugin in the POM, even one that does not run.
  void resolve_versions() {
    for (auto& plugin : module_.plugins.used) resolve_plugin_version(services_, plugin, module_.context);
    for (auto& plugin : module_.plugins.managed) {
      if (plugin.version.empty()) plugin.version = module_.plugins.find(plugin.key())->version;
      resolve_plugin_version(services_, plugin, module_.context);
    }
  }

  const Mojo* find_mojo(const Plugin& plugin, const std::string& goal) {
    const PluginDescriptor* descriptor = services_.loader.require(plugin, module_.context);
    if (descriptor == nullptr) return nullptr;
    if (const Mojo* found = find_value(descriptor->mojos, goal)) return found;
    const Strings goals = map_each(descriptor->mojos, [](const auto& each) { return each.first; });
    session_.recorder.fail(
        {.message = fmt::format("the plugin `{}:{}` has no goal `{}`", plugin.key(), plugin.version, goal),
         .where = plugin.location,
         .fix = "use one of " + listed(goals, goals.size())});
    return nullptr;
  }

  void add_run(const Plugin& plugin, const std::string& goal, const Execution* execution) {
    const Mojo* mojo = find_mojo(plugin, goal);
    MojoExecution run{{{.group = plugin.group,
                        .id = plugin.id,
                        .version = plugin.version,
                        .dependencies = plugin.dependencies,
                        .location = plugin.location},
                       goal},
                      mojo};
    if (execution != nullptr) run.plugin.configuration = execution->configuration;
    run.plugin.configuration.merge(plugin.configuration, session_.release());
    plan_.runs.push_back(std::move(run));
    if (mojo == nullptr || !forked_.insert(mojo).second) return;
    if (mojo->needs_network && session_.config.offline) {
      session_.recorder.fail({.message = fmt::format("the goal `{}:{}` cannot run offline", plugin.id, goal),
                              .where = *session_.config.offline});
    }
    if (const auto phase = phase_rank(mojo->forked_phase, session_.release())) add_phase(*phase);
    if (!mojo->forked_goal.empty()) add_run(plugin, mojo->forked_goal, nullptr);
  }

  /// An execution without a phase uses the goal's default phase. So Maven downloads the plugin even if it does not run.
  bool runs_by(int target, const Plugin& plugin, const Execution& execution, const std::string& goal) {
    const Mojo* mojo = execution.phase ? nullptr : find_mojo(plugin, goal);
    // Assume that a missing plugin runs in any build of the default lifecycle.
    if (!execution.phase && mojo == nullptr) return is_in_default_lifecycle(target);
    const auto rank = phase_rank(execution.phase ? *execution.phase : mojo->phase, session_.release());
    return rank && phase_leads_to(*rank, target);
  }

  void add_phase(int target) {
    plan_.progress = std::max(plan_.progress, progress_after(target, session_.release()));
    for (const auto& plugin : module_.plugins.used) {
      if (plugin.version.empty()) continue;
      for (const auto& execution : plugin.executions) {
        for (const auto& goal : execution.goals) {
          if (runs_by(target, plugin, execution, goal)) add_run(plugin, goal, &execution);
        }
      }
    }
  }

  /// `parts` are what precedes the goal: `prefix`, `prefix:version`, `group:artifact` or `group:artifact:version`.
  std::optional<Plugin> find_plugin(const Strings& parts) {
    const bool has_group = parts.size() > 2 || (parts.size() == 2 && has(parts[0], "."));
    auto plugin = has_group ? Plugin{.group = parts[0], .id = parts[1], .location = command_line_location()}
                            : resolve_plugin_prefix(services_, parts[0], module_.plugins, module_.context);
    if (!plugin) return std::nullopt;
    if (const auto* declared = module_.plugins.find(plugin->key())) plugin = *declared;
    if (parts.size() > (has_group ? 2 : 1)) plugin->version = parts.back();
    return resolve_plugin_version(services_, *plugin, module_.context) ? plugin : std::nullopt;
  }

  std::optional<PluginGoal> find_goal(const std::string& task) {
    Strings parts = split(before_first(task, '@'), ':');
    const std::string goal = parts.back();
    parts.pop_back();
    const auto plugin = find_plugin(parts);
    return plugin ? std::optional(PluginGoal{*plugin, goal}) : std::nullopt;
  }

  void add_named_goal(const std::string& task) {
    const auto named = find_goal(task);
    if (!named) return;
    const auto at = task.find('@');
    const std::string id = at == std::string::npos ? "default-cli" : task.substr(at + 1);
    add_run(named->plugin, named->goal, find_by(named->plugin.executions, &Execution::id, id));
  }

  BuildSession& session_;
  PluginServices& services_;
  Module& module_;
  std::set<const Mojo*> forked_;
  ExecutionPlan plan_;
};

}  // namespace

void check_tasks(const Strings& tasks, const Release& release) {
  for (const auto& task : tasks) {
    const Strings parts = split(before_first(task, '@'), ':');
    if (phase_rank(task, release) || (parts.size() > 1 && parts.size() < 5 && !contains(parts, ""))) continue;
    const Strings close = similar_names(task, phase_names());
    throw UsageError({.message = fmt::format("`{}` is neither a phase nor a goal", task),
                      .fix = close.empty() ? "name a phase such as `verify`, or a goal such as `dependency:tree`"
                                           : fmt::format("did you mean `{}`?", close.front())});
  }
}

ExecutionPlan plan_module(PluginServices& services, Module& module, const Strings& tasks) {
  return Planner(services, module).plan(tasks);
}

Strings tasks_for_each_module(PluginServices& services, Module& top, Strings tasks) {
  Planner planner(services, top);
  std::erase_if(tasks, [&](const std::string& task) { return planner.aggregates(task); });
  return tasks;
}

}  // namespace m2doctor::maven
