// Plugins that are named by less than their coordinates: without a version, or by a prefix.

#include <fmt/format.h>

#include "project/plugin_loader.hpp"

namespace m2doctor::project {
namespace {

/// A bare version is a lower bound. One that cannot be read stands in nobody's way.
bool meets(const std::string& version, const std::string& requirement) {
  if (requirement.empty() || version.empty()) return true;
  try {
    return is_range(requirement) ? parse_version_range(requirement, VersionOrder::resolver_2).contains(Version(version))
                                 : Version(version) >= Version(requirement);
  } catch (const UsageError&) {
    return true;
  }
}

/// The newest metadata's release, or else its latest; then all releases and all snapshots, highest first.
Strings versions_to_try(const std::vector<MetadataSource>& sources, VersionOrder order) {
  Strings versions;
  for (const auto field : {&Metadata::release, &Metadata::latest}) {
    std::string_view newest;
    const bool is_settled = !versions.empty();
    for (const auto& source : sources) {
      if (is_settled || (source.metadata.*field).empty() || source.metadata.last_updated <= newest) continue;
      versions = {source.metadata.*field};
      newest = source.metadata.last_updated;
    }
  }
  std::vector<Version> listed;
  for (const auto& source : sources) {
    for (const auto& text : source.metadata.versions) listed.emplace_back(text, order);
  }
  std::ranges::stable_sort(listed, std::greater{});
  std::ranges::stable_partition(listed, [](const Version& each) { return !each.text().ends_with("-SNAPSHOT"); });
  for (const auto& each : listed) add_once(versions, each.text());
  return versions;
}

/// Where Maven guesses, it tries the plugins whose name holds the prefix, and then only those that are in use.
std::vector<const Plugin*> plugins_to_try(const std::string& prefix, const BuildPlugins& declared,
                                          const Release& release) {
  std::vector<const Plugin*> plugins;
  const auto take = [&](const Plugins& list, bool only_likely) {
    for (const auto& plugin : list) {
      if (!only_likely || has(plugin.id, prefix)) add_once(plugins, &plugin);
    }
  };
  take(declared.used, release.guesses_prefix_owner);
  take(declared.managed, release.guesses_prefix_owner);
  take(declared.used, false);
  return plugins;
}

Strings groups_to_try(const BuildPlugins& declared, const Strings& configured, const Release& release) {
  Strings groups;
  for (const auto* plugins : {&declared.used, &declared.managed}) {
    for (const auto& plugin : *plugins) {
      if (release.guesses_prefix_owner && !contains(configured, plugin.group)) add_once(groups, plugin.group);
    }
  }
  std::ranges::copy(configured, std::back_inserter(groups));
  return groups;
}

Strings owners_of(const std::string& prefix, std::string_view metadata, const std::string& file) {
  Strings ids;
  const XmlDocument document(metadata, file);
  for (const auto& plugin : document.root()["plugins"].children()) {
    const auto parts = plugin.children();
    const auto is_it = [&](const XmlElement& part) {
      return part.name() == "prefix" && part.children().empty() && part.text() == prefix;
    };
    if (std::ranges::any_of(parts, is_it)) ids.push_back(plugin["artifactId"].text());
  }
  return ids;
}

}  // namespace

bool PluginLoader::suits(const Probe& probed) const {
  if (!probed.descriptor) return probed.needs.empty() && !probed.jar.empty();
  const PropertySet& system = session_.config.build.system;
  const std::string& least_maven = probed.descriptor->least_maven;
  return std::ranges::none_of(probed.needs, [](const Need* need) { return need->answer.verdict == Verdict::fail; }) &&
         meets(system.value("maven.version").value_or(""), least_maven.empty() ? probed.least_maven : least_maven) &&
         (!session_.release().guesses_prefix_owner ||
          meets(system.value("java.version").value_or(""), probed.descriptor->least_java));
}

bool PluginLoader::settle_version(Plugin& plugin, const PluginSite& site) {
  if (!plugin.version.empty()) return true;
  const auto [known, is_new] = versions_.try_emplace({plugin.key(), site.remotes});
  plugin.version = known->second;
  if (!is_new) return !plugin.version.empty();

  const Trail asker{&site.asker, nullptr, "a plugin without a version"};
  auto& listing = session_.ledger.consult(plugin.artifact().with_version("RELEASE"), site.remotes, asker);
  std::vector<Need*> first_obstacle;
  for (const auto& version : versions_to_try(listing.found.sources, session_.release().version_order)) {
    const Probe& probed = probe(plugin.artifact().with_version(version), site);
    if (suits(probed) || (!probed.descriptor && probed.awaits_download())) {
      plugin.version = known->second = version;
      return true;
    }
    if (first_obstacle.empty()) first_obstacle = probed.needs;
  }
  for (auto* need : first_obstacle) Ledger::require(need);
  session_.ledger.lack(listing, asker);
  if (listing.need == nullptr) {
    session_.ledger.fail(
        {.message = fmt::format("Maven finds no version of the plugin `{}` that it can use", plugin.key()),
         .where = plugin.place,
         .fix = "give the plugin a `<version>`"});
  }
  return false;
}

/// If that fails too, a `likely` plugin whose jar is missing takes the blame.
std::optional<Plugin> PluginLoader::find_in_metadata(const std::string& prefix, const BuildPlugins& declared,
                                                     const PluginSite& site, const Plugin* likely) {
  Strings configured;
  for (const auto& group : session_.config.plugin_groups) add_once(configured, group.value);
  add_once(configured, std::string(core_plugin_group));
  add_once(configured, std::string("org.codehaus.mojo"));
  const Trail asker{&site.asker, nullptr, "goal prefixes"};
  std::vector<std::pair<std::string, Ledger::Consulted*>> listings;
  for (const auto& group : groups_to_try(declared, configured, session_.release())) {
    listings.emplace_back(group, &session_.ledger.consult({group}, site.remotes, asker));
  }
  for (const auto& [group, listing] : listings) {
    for (const auto& source : listing->found.sources) {
      for (auto& id : owners_of(prefix, session_.ledger.read(source.file), source.file)) {
        Plugin plugin{.group = group, .id = std::move(id), .place = command_line_place()};
        if (contains(configured, group) || declared.find(plugin.key()) != nullptr) return plugin;
      }
    }
  }
  if (likely != nullptr) return *likely;
  for (const auto& each : listings) session_.ledger.lack(*each.second, asker);
  if (std::ranges::all_of(listings, [](const auto& each) { return each.second->need == nullptr; })) {
    session_.ledger.fail(
        {.message = fmt::format("no plugin is known for the prefix `{}`", prefix),
         .cause = session_.config.offline ? "" : "Maven would ask each plugin repository once more, and then give up",
         .fix = "name the goal in full, as group:artifact:version:goal"});
  }
  return std::nullopt;
}

std::optional<Plugin> PluginLoader::find_by_prefix(const std::string& prefix, const BuildPlugins& declared,
                                                   const PluginSite& site) {
  const Plugin* likely = nullptr;
  for (const Plugin* plugin : plugins_to_try(prefix, declared, session_.release())) {
    if (plugin->version.empty()) continue;
    const Probe& probed = probe(plugin->artifact(), site);
    if (probed.descriptor && probed.descriptor->prefix == prefix) return *plugin;
    // A jar that is not here cannot tell its prefix, but its name nearly always does.
    const bool is_named_so = plugin->id == "maven-" + prefix + "-plugin" || plugin->id == prefix + "-maven-plugin";
    if (probed.descriptor || !is_named_so) continue;
    likely = plugin;
    if (probed.awaits_download()) return *plugin;
  }
  return find_in_metadata(prefix, declared, site, likely);
}

}  // namespace m2doctor::project
