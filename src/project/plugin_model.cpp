#include "project/plugin_model.hpp"

namespace m2doctor::project {
namespace {

bool is_inherited(const std::string& flag) { return flag.empty() || equal_ignoring_case(flag, "true"); }

void underlay(Execution& stronger, const Execution& weaker) {
  if (!stronger.phase) stronger.phase = weaker.phase;
  if (stronger.inherited.empty()) stronger.inherited = weaker.inherited;
  for (const auto& goal : weaker.goals) add_once(stronger.goals, goal);
  fill_in(stronger.configuration, weaker.configuration);
}

void underlay(Plugin& stronger, const Plugin& weaker) {
  for (const auto part : {&Plugin::version, &Plugin::extensions, &Plugin::inherited}) {
    if ((stronger.*part).empty()) stronger.*part = weaker.*part;
  }
  fill_in(stronger.configuration, weaker.configuration);
  for (const auto& dependency : weaker.dependencies) {
    if (std::ranges::count(stronger.dependencies, dependency.key(), &Dependency::key) == 0) {
      stronger.dependencies.push_back(dependency);
    }
  }
  for (const auto& execution : weaker.executions) {
    const auto same = std::ranges::find(stronger.executions, execution.id, &Execution::id);
    same == stronger.executions.end() ? stronger.executions.push_back(execution) : underlay(*same, execution);
  }
}

auto find_same(auto& plugins, const Plugin& plugin) {
  return std::ranges::find_if(plugins,
                              [&](const Plugin& each) { return each.id == plugin.id && each.group == plugin.group; });
}

void overlay(Plugins& weaker, const Plugins& stronger) {
  for (Plugin plugin : stronger) {
    const auto same = find_same(weaker, plugin);
    if (same != weaker.end()) underlay(plugin, *same);
    (same == weaker.end() ? weaker.emplace_back() : *same) = std::move(plugin);
  }
}

/// Leaves what a child gets. A plugin that is not inherited still hands down its version if it has executions.
void hand_down(Plugins& plugins) {
  std::erase_if(plugins,
                [](const Plugin& plugin) { return !is_inherited(plugin.inherited) && plugin.executions.empty(); });
  for (auto& plugin : plugins) {
    std::erase_if(plugin.executions, [&](const Execution& each) {
      return !is_inherited(each.inherited.empty() ? plugin.inherited : each.inherited);
    });
    if (is_inherited(plugin.inherited)) continue;
    plugin.configuration = {};
    plugin.inherited.clear();
  }
}

void interpolate(Plugins& plugins, const Model& model) {
  for (auto& plugin : plugins) {
    for (auto* text : {&plugin.group, &plugin.id, &plugin.version, &plugin.extensions})
      *text = model.expand(*text, plugin.place);
    for (auto& dependency : plugin.dependencies) dependency = model.expand(std::move(dependency));
    for (auto& execution : plugin.executions) {
      if (execution.phase) execution.phase = model.expand(*execution.phase, plugin.place);
      for (auto& goal : execution.goals) goal = model.expand(goal, plugin.place);
    }
  }
}

Plugins inherit_plugins(const Model& model, const Pom& super_pom, Plugins Section::*list) {
  Plugins plugins = super_pom.section.*list;
  for (const auto& active : select_profiles(super_pom.profiles, ProfileSource::pom, model.config.build.activation)) {
    overlay(plugins, super_pom.profile_sections[active.profile - super_pom.profiles.data()].*list);
  }
  for (std::size_t generation = model.lineage.size(); generation-- > 0;) {
    hand_down(plugins);
    for (const auto& layer : model.layers) {
      if (layer.generation == generation) overlay(plugins, layer.section->*list);
    }
  }
  interpolate(plugins, model);
  return plugins;
}

}  // namespace

void fill_in(PluginConfiguration& stronger, const PluginConfiguration& weaker) {
  stronger.values.insert(weaker.values.begin(), weaker.values.end());
  auto& paths = stronger.processor_paths;
  if (stronger.overrides_paths) return;
  if (paths.empty() || stronger.appends_paths || weaker.appends_paths) {
    paths.insert(paths.begin(), weaker.processor_paths.begin(), weaker.processor_paths.end());
    stronger.appends_paths = stronger.appends_paths || weaker.appends_paths;
  }
}

BuildPlugins effective_plugins(const Model& model, const Pom& super_pom) {
  BuildPlugins plugins{inherit_plugins(model, super_pom, &Section::plugins),
                       inherit_plugins(model, super_pom, &Section::managed_plugins)};
  for (auto pom = model.lineage.rbegin(); pom != model.lineage.rend(); ++pom)
    overlay(plugins.extensions, (*pom)->extensions);
  interpolate(plugins.extensions, model);
  for (auto& plugin : plugins.used) {
    if (const auto managed = find_same(plugins.managed, plugin); managed != plugins.managed.end())
      underlay(plugin, *managed);
    if (equal_ignoring_case(plugin.extensions, "true")) plugins.extensions.push_back(plugin);
  }
  return plugins;
}

void BuildPlugins::inject(const Plugins& bindings) {
  for (const auto& bound : bindings) {
    auto own = find_same(used, bound);
    if (own == used.end()) {
      const auto management = find_same(managed, bound);
      own = used.insert(used.end(), management == managed.end()
                                        ? Plugin{.group = bound.group, .id = bound.id, .place = bound.place}
                                        : *management);
    }
    underlay(*own, bound);
  }
}

const Plugin* BuildPlugins::find(const std::string& key) const {
  for (const auto* plugins : {&used, &managed}) {
    if (const auto found = std::ranges::find(*plugins, key, &Plugin::key); found != plugins->end()) return &*found;
  }
  return nullptr;
}

}  // namespace m2doctor::project
