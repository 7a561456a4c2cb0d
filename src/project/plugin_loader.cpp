#include "project/plugin_loader.hpp"

#include <fmt/format.h>

namespace m2doctor::project {
namespace {

/// Whatever scope a POM gives a plugin's dependency, it goes on the class path.
Dependencies at_run_time(Dependencies dependencies) {
  for (auto& each : dependencies) {
    if (each.scope != "system") each.scope = "runtime";
  }
  return dependencies;
}

std::string key_of_realm(const Plugin& plugin, const PluginSite& site) {
  return fmt::format("{} {}{}", plugin.artifact().gav(), static_cast<const void*>(site.remotes),
                     signature_of(plugin.dependencies));
}

}  // namespace

bool PluginLoader::Probe::awaits_download() const {
  return !needs.empty() &&
         std::ranges::all_of(needs, [](const Need* need) { return need->answer.verdict == Verdict::remote; });
}

const PluginLoader::Probe& PluginLoader::probe(const Artifact& artifact, const PluginSite& site) {
  const auto [entry, is_new] = probes_.try_emplace(to_string(artifact));
  Probe& probed = entry->second;
  if (!is_new) return probed;
  probed.is_module = session_.descriptors.find_module(artifact) != nullptr;
  if (probed.is_module) return probed;
  const Trail asker{&site.asker, nullptr, "plugins"};
  const Descriptor& pom = session_.descriptors.describe(artifact, site.remotes, asker);
  probed.needs = pom.insisted_on;
  probed.fault = pom.fault;
  if (pom.model != nullptr) probed.least_maven = pom.model->value("project.prerequisites.maven").value_or("");
  const Artifact& moved = pom.relocations.empty() ? artifact : pom.relocations.back();
  const auto& jar = session_.ledger.fetch({moved.group, moved.id, moved.version}, site.remotes, asker);
  if (jar.need != nullptr) probed.needs.push_back(jar.need);
  probed.jar = jar.file;
  try {
    if (!jar.file.empty()) probed.descriptor = read_plugin_descriptor(jar.file);
  } catch (const Error& error) {
    probed.fault = error.diagnostic();
  }
  return probed;
}

const PluginDescriptor* PluginLoader::require(const Plugin& plugin, const PluginSite& site) {
  const Probe& probed = probe(plugin.artifact(), site);
  for (auto* need : probed.needs) Ledger::require(need);
  if (probed.fault) session_.ledger.fail(*probed.fault);
  if (probed.descriptor) return &*probed.descriptor;
  for (auto* need : probed.needs) session_.ledger.hides_graph(need);
  if (probed.is_module) {
    session_.ledger.give_up(
        {.message = fmt::format("what the goals of `{}` need is not known, because this build makes that plugin",
                                plugin.key()),
         .where = plugin.place});
  }
  return nullptr;
}

const Graph& PluginLoader::load(const Plugin& plugin, const PluginSite& site, Kind kind) {
  auto& graph = graphs_[key_of_realm(plugin, site)];
  if (graph) return *graph;
  const std::string_view role = kind == Kind::plugin ? "plugin" : "extension";
  if (kind == Kind::build_extension) probe(plugin.artifact(), site);
  graph = std::make_unique<Graph>(session_, CollectRequest{.root = Dependency{.group = plugin.group,
                                                                              .id = plugin.id,
                                                                              .version = plugin.version,
                                                                              .type = "maven-plugin",
                                                                              .place = plugin.place},
                                                           .dependencies = at_run_time(plugin.dependencies),
                                                           .remotes = site.remotes,
                                                           .asker = {&site.asker, nullptr, role},
                                                           .drops_old_wagons = session_.release().excludes_old_wagons});
  graph->fetch({"provided", "test"});
  ResolvedGraph described = graph->describe(plugin.artifact());
  const bool is_final = described.complete || session_.config.offline;
  const Artifact utils{"org.codehaus.plexus", "plexus-utils", "1.1"};
  if (session_.release().injects_plexus_utils && kind != Kind::core_extension && is_final &&
      !graph->version_of(utils.group, utils.id)) {
    const Artifact artifact = plugin.artifact();
    Ledger::require(session_.ledger.fetch(utils, site.remotes, {&site.asker, &artifact, role}).need);
    described.dependencies.push_back({utils, "jar", "runtime"});
  }
  session_.plugins.push_back(std::move(described));
  return *graph;
}

const Components* PluginLoader::components_of(const Plugin& extension, const PluginSite& site) {
  const Probe& probed = probe(extension.artifact(), site);
  if (probed.jar.empty()) {
    for (auto* need : probed.needs) session_.ledger.hides_graph(need);
    return nullptr;
  }
  const auto [entry, is_new] = components_.try_emplace(probed.jar);
  try {
    if (is_new) entry->second = read_components(probed.jar);
  } catch (const Error& error) {
    session_.ledger.give_up(error.diagnostic());
  }
  return &entry->second;
}

}  // namespace m2doctor::project
