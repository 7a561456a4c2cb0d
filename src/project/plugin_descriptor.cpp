#include "project/plugin_descriptor.hpp"

#include "os/archive.hpp"
#include "project/lifecycle.hpp"

namespace m2doctor::project {
namespace {

/// Plexus takes the first of two, and a plugin for Maven 4 may use a newer name.
std::string first_text(const std::vector<XmlElement>& elements, std::string_view name, std::string_view newer = {}) {
  const auto found =
      std::ranges::find_if(elements, [&](const auto& each) { return each.name() == name || each.name() == newer; });
  return found == elements.end() ? "" : found->text();
}

Mojo read_mojo(const std::vector<XmlElement>& parts) {
  return {.phase = first_text(parts, "phase"),
          .resolves = first_text(parts, "requiresDependencyResolution", "dependencyResolution"),
          .collects = first_text(parts, "requiresDependencyCollection", "dependencyCollection"),
          .forked_phase = first_text(parts, "executePhase"),
          .forked_goal = first_text(parts, "executeGoal"),
          .aggregates = first_text(parts, "aggregator") == "true",
          .needs_project = first_text(parts, "requiresProject", "projectRequired") != "false",
          .needs_network = first_text(parts, "requiresOnline", "onlineRequired") == "true"};
}

void bind_phases(const XmlElement& list, Plugins& plugins) {
  for (const auto& phase : list.children()) {
    if (!phase.children().empty()) continue;
    for (const auto& goal : split(phase.text(), ',')) bind_goal(plugins, goal, std::string(phase.name()));
  }
}

Plugins read_lifecycle_mapping(const XmlElement& configuration) {
  Plugins plugins;
  bind_phases(configuration["phases"], plugins);
  for (const auto& lifecycle : configuration["lifecycles"].children()) bind_phases(lifecycle["phases"], plugins);
  return plugins;
}

}  // namespace

PluginDescriptor read_plugin_descriptor(const std::string& jar) {
  const auto bytes = os::read_zip_entry(jar, "META-INF/maven/plugin.xml");
  if (!bytes) {
    throw Error({.message = "Maven cannot load this plugin",
                 .where = {jar},
                 .cause = "the jar is damaged, or has no `META-INF/maven/plugin.xml`"});
  }
  const XmlDocument document(*bytes, jar + "!/META-INF/maven/plugin.xml");
  const auto parts = document.root().children();
  PluginDescriptor descriptor{first_text(parts, "goalPrefix"), first_text(parts, "requiredMavenVersion"),
                              first_text(parts, "requiredJavaVersion")};
  for (const auto& mojo : document.root()["mojos"].children()) {
    const auto own = mojo.children();
    descriptor.mojos.emplace(first_text(own, "goal"), read_mojo(own));
  }
  return descriptor;
}

Components read_components(const std::string& jar) {
  Components components;
  const auto bytes = os::read_zip_entry(jar, "META-INF/plexus/components.xml");
  if (!bytes) return components;
  const XmlDocument document(*bytes, jar + "!/META-INF/plexus/components.xml");
  for (const auto& component : document.root()["components"].children()) {
    const std::string role = component["role"].text();
    const std::string name = component["role-hint"].text();
    const auto configuration = component["configuration"];
    if (role.ends_with(".LifecycleMapping")) components.packagings[name] = read_lifecycle_mapping(configuration);
    if (role.ends_with(".ArtifactHandler")) {
      components.types.push_back({name, configuration["extension"].value().value_or(name),
                                  configuration["classifier"].text(),
                                  configuration["includesDependencies"].flag(false)});
    }
  }
  return components;
}

}  // namespace m2doctor::project
