#include "maven/model/build_plugins.hpp"

#include "maven/model/activation.hpp"

namespace m2doctor::maven {
namespace {

bool is_inherited(const std::string& flag) { return flag.empty() || equal_ignoring_case(flag, "true"); }

void merge(Execution& dominant, const Execution& recessive, const Release& release) {
  if (!dominant.phase) dominant.phase = recessive.phase;
  if (dominant.inherited.empty()) dominant.inherited = recessive.inherited;
  for (const auto& goal : recessive.goals) add_once(dominant.goals, goal);
  dominant.configuration.merge(recessive.configuration, release);
}

void merge(Plugin& dominant, const Plugin& recessive, const Release& release) {
  for (const auto part : {&Plugin::version, &Plugin::extensions, &Plugin::inherited}) {
    if ((dominant.*part).empty()) dominant.*part = recessive.*part;
  }
  dominant.configuration.merge(recessive.configuration, release);
  for (const auto& dependency : recessive.dependencies) {
    if (!contains_by(dominant.dependencies, &Dependency::key, dependency.key()))
      dominant.dependencies.push_back(dependency);
  }
  for (const auto& execution : recessive.executions) {
    auto* same = find_by(dominant.executions, &Execution::id, execution.id);
    same == nullptr ? dominant.executions.push_back(execution) : merge(*same, execution, release);
  }
}

Plugin* find_same(Plugins& plugins, const Plugin& plugin) {
  return find_where(plugins, [&](const Plugin& each) { return each.id == plugin.id && each.group == plugin.group; });
}

/// A new plugin is put before the next one that both lists have, or else at the end.
void overlay(Plugins& recessive, Plugins dominant, const Release& release) {
  Plugins added;
  for (Plugin& plugin : dominant) {
    Plugin* inherited = find_same(recessive, plugin);
    Plugin* same = inherited != nullptr ? inherited : find_same(added, plugin);
    if (same == nullptr) {
      added.push_back(std::move(plugin));
      continue;
    }
    merge(plugin, *same, release);
    *same = std::move(plugin);
    if (inherited == nullptr) continue;
    std::ranges::move(added, std::inserter(recessive, recessive.begin() + (inherited - recessive.data())));
    added.clear();
  }
  append(recessive, std::move(added));
}

/// Removes what a child does not inherit.
void keep_inherited(Plugins& plugins, const Release& release) {
  Plugins kept;
  for (auto& plugin : plugins) {
    const bool had_executions = !plugin.executions.empty();
    std::erase_if(plugin.executions, [&](const Execution& each) {
      return !is_inherited(each.inherited.empty() ? plugin.inherited : each.inherited);
    });
    if (!is_inherited(plugin.inherited)) {
      if (release.inherits_plugins_with_executions ? !had_executions : plugin.executions.empty()) continue;
      plugin.configuration = {};
      plugin.inherited.clear();
    }
    kept.push_back(std::move(plugin));
  }
  plugins = std::move(kept);
}

void interpolate(Plugins& plugins, const Model& model) {
  const Interpolator expand = model.interpolator();
  for (auto& plugin : plugins) {
    for (auto* text : {&plugin.group, &plugin.id, &plugin.version, &plugin.extensions})
      *text = model.expand(*text, plugin.location);
    for (auto& dependency : plugin.dependencies) dependency = model.expand(std::move(dependency));
    plugin.configuration.interpolate(expand);
    for (auto& execution : plugin.executions) {
      if (execution.phase) execution.phase = model.expand(*execution.phase, plugin.location);
      for (auto& goal : execution.goals) goal = model.expand(goal, plugin.location);
      execution.configuration.interpolate(expand);
    }
  }
}

Plugins inherit_plugins(const Model& model, const Pom& super_pom, Plugins ModelBase::*list) {
  const Release& release = *model.config.release;
  Plugins plugins = super_pom.base.*list;
  for (const auto& layer : select_profiles(&super_pom, 0, {model.config, model.pom, true}))
    overlay(plugins, layer.base->*list, release);
  for (std::size_t generation = model.lineage.size(); generation-- > 0;) {
    keep_inherited(plugins, release);
    // The order of the merges matters for `combine.*`.
    Plugins own;
    for (const auto& layer : model.layers) {
      if (layer.generation == generation)
        overlay(release.inherits_before_profiles ? plugins : own, layer.base->*list, release);
    }
    overlay(plugins, std::move(own), release);
  }
  interpolate(plugins, model);
  return plugins;
}

}  // namespace

BuildPlugins effective_plugins(const Model& model, const Pom& super_pom) {
  const Release& release = *model.config.release;
  BuildPlugins plugins{inherit_plugins(model, super_pom, &ModelBase::plugins),
                       inherit_plugins(model, super_pom, &ModelBase::managed_plugins)};
  for (auto pom = model.lineage.rbegin(); pom != model.lineage.rend(); ++pom)
    overlay(plugins.extensions, (*pom)->extensions, release);
  interpolate(plugins.extensions, model);
  for (auto& plugin : plugins.used) {
    if (const auto* managed = find_same(plugins.managed, plugin)) merge(plugin, *managed, release);
    if (equal_ignoring_case(plugin.extensions, "true")) plugins.extensions.push_back(plugin);
  }
  return plugins;
}

void BuildPlugins::inject(const Plugins& bindings, const Release& release) {
  for (const auto& bound : bindings) {
    Plugin* own = find_same(used, bound);
    if (own == nullptr) {
      const Plugin* management = find_same(managed, bound);
      const Plugin plain{.group = bound.group, .id = bound.id, .location = bound.location};
      own = &used.emplace_back(management != nullptr ? *management : plain);
    }
    merge(*own, bound, release);
  }
}

const Plugin* BuildPlugins::find(const std::string& key) const {
  const Plugin* found = find_by(used, &Plugin::key, key);
  return found != nullptr ? found : find_by(managed, &Plugin::key, key);
}

}  // namespace m2doctor::maven
