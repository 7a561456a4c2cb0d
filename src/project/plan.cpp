#include "project/plan.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "project/lifecycle.hpp"

namespace m2doctor::project {
namespace {

bool is_goal(const std::string& task, const Release& release) { return has(task, ":") && !phase_rank(task, release); }

class Planner {
 public:
  Planner(BuildSession& session, PluginLoader& loader, Module& module)
      : session_(session), loader_(loader), module_(module) {}

  Plan plan(const Strings& tasks, bool is_first) {
    settle_versions();
    for (const auto& task : tasks) {
      is_goal(task, session_.release()) ? add_named_goal(task, is_first)
                                        : add_phase(*phase_rank(task, session_.release()));
    }
    return std::move(plan_);
  }

 private:
  /// Maven does so for every plugin that the POM names, whether it runs or not.
  void settle_versions() {
    for (auto& plugin : module_.plugins.used) loader_.settle_version(plugin, module_.site);
    for (auto& plugin : module_.plugins.managed) {
      if (plugin.version.empty()) plugin.version = module_.plugins.find(plugin.key())->version;
      loader_.settle_version(plugin, module_.site);
    }
  }

  const Mojo* find_mojo(const Plugin& plugin, const std::string& goal) {
    const PluginDescriptor* descriptor = loader_.require(plugin, module_.site);
    if (descriptor == nullptr) return nullptr;
    if (const auto found = descriptor->mojos.find(goal); found != descriptor->mojos.end()) return &found->second;
    Strings goals;
    for (const auto& each : descriptor->mojos) goals.push_back(each.first);
    session_.ledger.fail(
        {.message = fmt::format("the plugin `{}:{}` has no goal `{}`", plugin.key(), plugin.version, goal),
         .where = plugin.place,
         .fix = "choose among " + listed(goals, goals.size())});
    return nullptr;
  }

  void add_run(const Plugin& plugin, const std::string& goal, const Execution* execution) {
    const Mojo* mojo = find_mojo(plugin, goal);
    Run run{{.group = plugin.group,
             .id = plugin.id,
             .version = plugin.version,
             .dependencies = plugin.dependencies,
             .place = plugin.place},
            goal,
            mojo};
    if (execution != nullptr) run.plugin.configuration = execution->configuration;
    fill_in(run.plugin.configuration, plugin.configuration);
    plan_.runs.push_back(std::move(run));
    if (mojo == nullptr || !forked_.insert(mojo).second) return;
    if (mojo->needs_network && session_.config.offline) {
      session_.ledger.fail({.message = fmt::format("the goal `{}:{}` refuses to run offline", plugin.id, goal),
                            .where = *session_.config.offline});
    }
    if (const auto phase = phase_rank(mojo->forked_phase, session_.release())) add_phase(*phase);
    if (!mojo->forked_goal.empty()) add_run(plugin, mojo->forked_goal, nullptr);
  }

  /// An execution without a phase leaves it to the goal, so Maven gets that plugin even if it then does not run.
  bool runs_by(int target, const Plugin& plugin, const Execution& execution, const std::string& goal) {
    const Mojo* mojo = execution.phase ? nullptr : find_mojo(plugin, goal);
    // A plugin that is not here is taken to run in any ordinary build.
    if (!execution.phase && mojo == nullptr) return is_in_default_lifecycle(target);
    const auto rank = phase_rank(execution.phase ? *execution.phase : mojo->phase, session_.release());
    return rank && phase_leads_to(*rank, target);
  }

  void add_phase(int target) {
    if (is_in_default_lifecycle(target)) plan_.last_phase = std::max(plan_.last_phase, target);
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
    auto plugin = has_group ? Plugin{.group = parts[0], .id = parts[1], .place = command_line_place()}
                            : loader_.find_by_prefix(parts[0], module_.plugins, module_.site);
    if (!plugin) return std::nullopt;
    if (const auto* declared = module_.plugins.find(plugin->key())) plugin = *declared;
    if (parts.size() > (has_group ? 2 : 1)) plugin->version = parts.back();
    return loader_.settle_version(*plugin, module_.site) ? plugin : std::nullopt;
  }

  void add_named_goal(const std::string& task, bool is_first) {
    const auto at = task.find('@');
    Strings parts = split(task.substr(0, at), ':');
    const std::string goal = parts.back();
    parts.pop_back();
    const auto plugin = find_plugin(parts);
    if (!plugin) return;
    const Mojo* mojo = find_mojo(*plugin, goal);
    if (!is_first && mojo != nullptr && (mojo->aggregates || !mojo->needs_project)) return;
    const auto execution = std::ranges::find(
        plugin->executions, at == std::string::npos ? "default-cli" : task.substr(at + 1), &Execution::id);
    add_run(*plugin, goal, execution == plugin->executions.end() ? nullptr : &*execution);
  }

  BuildSession& session_;
  PluginLoader& loader_;
  Module& module_;
  std::set<const Mojo*> forked_;
  Plan plan_;
};

}  // namespace

void check_tasks(const Strings& tasks, const Release& release) {
  for (const auto& task : tasks) {
    const Strings parts = split(task.substr(0, task.find('@')), ':');
    if (phase_rank(task, release) || (parts.size() > 1 && parts.size() < 5 && !contains(parts, ""))) continue;
    const Strings close = near_misses(task, phase_names());
    throw UsageError({.message = fmt::format("`{}` is neither a phase nor a goal", task),
                      .fix = close.empty() ? "name a phase such as `verify`, or a goal such as `dependency:tree`"
                                           : fmt::format("did you mean `{}`?", close.front())});
  }
}

Plan plan_module(BuildSession& session, PluginLoader& loader, Module& module, const Strings& tasks, bool is_first) {
  return Planner(session, loader, module).plan(tasks, is_first);
}

}  // namespace m2doctor::project
