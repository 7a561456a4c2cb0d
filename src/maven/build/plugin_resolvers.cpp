#include "maven/build/plugin_resolvers.hpp"

#include <fmt/format.h>

namespace m2doctor::maven {
namespace {

/// A plain version is a lower bound. An invalid requirement is ignored.
bool meets(const std::string& version, const std::string& requirement) {
  if (requirement.empty() || version.empty()) return true;
  try {
    return is_range(requirement) ? parse_version_range(requirement, VersionOrder::resolver_2).contains(Version(version))
                                 : Version(version) >= Version(requirement);
  } catch (const UsageError&) {
    return true;
  }
}

/// The `<release>` of the newest metadata, or else its `<latest>`; then all releases and all snapshots, highest first.
Strings versions_to_try(const std::vector<MetadataSource>& sources, VersionOrder order) {
  Strings versions;
  for (const auto field : {&Metadata::release, &Metadata::latest}) {
    std::string_view newest;
    const bool is_resolved = !versions.empty();
    for (const auto& source : sources) {
      if (is_resolved || (source.metadata.*field).empty() || source.metadata.last_updated <= newest) continue;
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

/// Since 3.9, Maven tries the plugins whose name contains the prefix, and then only those that are in use.
std::vector<const Plugin*> plugins_to_try(const std::string& prefix, const BuildPlugins& declared,
                                          const Release& release) {
  std::vector<const Plugin*> plugins;
  const auto take = [&](const Plugins& list, bool only_likely) {
    for (const auto& plugin : list) {
      if (!only_likely || has(plugin.id, prefix)) add_once(plugins, &plugin);
    }
  };
  take(declared.used, release.guesses_plugin_by_prefix);
  take(declared.managed, release.guesses_plugin_by_prefix);
  take(declared.used, false);
  return plugins;
}

Strings groups_to_try(const BuildPlugins& declared, const Strings& configured, const Release& release) {
  Strings groups;
  for (const auto* plugins : {&declared.used, &declared.managed}) {
    for (const auto& plugin : *plugins) {
      if (release.guesses_plugin_by_prefix && !contains(configured, plugin.group)) add_once(groups, plugin.group);
    }
  }
  append(groups, configured);
  return groups;
}

/// If the metadata does not help, this returns `likely`, so that its missing jar is reported as the cause.
std::optional<Plugin> find_in_metadata(BuildSession& session, const std::string& prefix, const BuildPlugins& declared,
                                       const PluginContext& context, const Plugin* likely) {
  Strings configured;
  for (const auto& group : session.config.build.settings.plugin_groups) add_once(configured, group.value);
  add_once(configured, std::string(core_plugin_group));
  add_once(configured, std::string("org.codehaus.mojo"));
  const RequestTrace trace{&context.trace, nullptr, RequestTrace::Kind::plugin_prefix};
  std::vector<std::pair<std::string, ResolutionRecorder::ResolvedMetadata*>> group_metadata;
  for (const auto& group : groups_to_try(declared, configured, session.release())) {
    group_metadata.emplace_back(group, &session.recorder.resolve_metadata({group}, context.repositories, trace));
  }
  for (const auto& [group, metadata] : group_metadata) {
    for (const auto& source : metadata->found.sources) {
      for (const auto& [id, prefixes] : source.metadata.plugins) {
        if (!contains(prefixes, prefix)) continue;
        Plugin plugin{.group = group, .id = id, .location = command_line_location()};
        if (contains(configured, group) || declared.find(plugin.key()) != nullptr) return plugin;
      }
    }
  }
  if (likely != nullptr) return *likely;
  for (const auto& each : group_metadata) session.recorder.require_metadata(*each.second, trace);
  if (std::ranges::all_of(group_metadata, [](const auto& each) { return each.second->missing == nullptr; })) {
    session.recorder.fail(
        {.message = fmt::format("no plugin is known for the prefix `{}`", prefix),
         .cause = session.config.offline ? "" : "Maven would check each plugin repository once more, and then fail",
         .fix = "name the goal in full, as group:artifact:version:goal"});
  }
  return std::nullopt;
}

bool is_compatible(const PluginFiles& files, const BuildSession& session) {
  if (!files.descriptor) return files.missing.empty() && !files.jar.empty();
  const PropertySet& system = session.config.build.system;
  const std::string& required_maven = files.descriptor->required_maven;
  return std::ranges::none_of(
             files.missing, [](const MissingArtifact* missing) { return missing->answer.verdict == Verdict::fail; }) &&
         meets(system.value("maven.version").value_or(""),
               required_maven.empty() ? files.required_maven : required_maven) &&
         (!session.release().checks_required_java ||
          meets(system.value("java.version").value_or(""), files.descriptor->required_java));
}

}  // namespace

bool resolve_plugin_version(PluginServices& services, Plugin& plugin, const PluginContext& context) {
  auto& [session, loader, chosen_versions] = services;
  if (!plugin.version.empty()) return true;
  const auto [known, is_new] = chosen_versions.try_emplace({plugin.key(), context.repositories});
  plugin.version = known->second;
  if (!is_new) return !plugin.version.empty();

  const RequestTrace trace{&context.trace, nullptr, RequestTrace::Kind::plugin_version};
  auto& metadata =
      session.recorder.resolve_metadata(plugin.artifact().with_version("RELEASE"), context.repositories, trace);
  std::vector<MissingArtifact*> first_missing;
  for (const auto& version : versions_to_try(metadata.found.sources, session.release().version_order)) {
    const PluginFiles& files = loader.inspect(plugin.artifact().with_version(version), context);
    if (is_compatible(files, session) || (!files.descriptor && files.awaits_download())) {
      plugin.version = known->second = version;
      return true;
    }
    if (first_missing.empty()) first_missing = files.missing;
  }
  for (auto* missing : first_missing) ResolutionRecorder::require(missing);
  session.recorder.require_metadata(metadata, trace);
  if (metadata.missing == nullptr) {
    session.recorder.fail(
        {.message = fmt::format("Maven finds no version of the plugin `{}` that it can use", plugin.key()),
         .where = plugin.location,
         .fix = "give the plugin a `<version>`"});
  }
  return false;
}

std::optional<Plugin> resolve_plugin_prefix(PluginServices& services, const std::string& prefix,
                                            const BuildPlugins& declared, const PluginContext& context) {
  const Plugin* likely = nullptr;
  for (const Plugin* plugin : plugins_to_try(prefix, declared, services.session.release())) {
    if (plugin->version.empty()) continue;
    const PluginFiles& files = services.loader.inspect(plugin->artifact(), context);
    if (files.descriptor && files.descriptor->prefix == prefix) return *plugin;
    // The prefix of a missing jar is unknown, but it is nearly always part of the name.
    const bool has_matching_name =
        plugin->id == "maven-" + prefix + "-plugin" || plugin->id == prefix + "-maven-plugin";
    if (files.descriptor || !has_matching_name) continue;
    likely = plugin;
    if (files.awaits_download()) return *plugin;
  }
  return find_in_metadata(services.session, prefix, declared, context, likely);
}

}  // namespace m2doctor::maven
