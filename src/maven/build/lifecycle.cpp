#include "maven/build/lifecycle.hpp"

#include <fmt/format.h>

#include <array>

#include "os/archive.hpp"

namespace m2doctor::maven {
namespace {

struct Phase {
  std::string_view name;
  /// Maven 4 makes it a part of this phase, which always runs as a whole.
  std::string_view part_of = {};
};
constexpr std::array phases{Phase{"pre-clean", "clean"},
                            Phase{"clean"},
                            Phase{"post-clean", "clean"},
                            Phase{"pre-site", "site"},
                            Phase{"site"},
                            Phase{"post-site", "site"},
                            Phase{"site-deploy"},
                            Phase{"validate"},
                            Phase{"initialize"},
                            Phase{"generate-sources", "sources"},
                            Phase{"process-sources", "sources"},
                            Phase{"generate-resources", "resources"},
                            Phase{"process-resources", "resources"},
                            Phase{"compile"},
                            Phase{"process-classes", "compile"},
                            Phase{"generate-test-sources", "test-sources"},
                            Phase{"process-test-sources", "test-sources"},
                            Phase{"generate-test-resources", "test-resources"},
                            Phase{"process-test-resources", "test-resources"},
                            Phase{"test-compile"},
                            Phase{"process-test-classes", "test-compile"},
                            Phase{"test"},
                            Phase{"prepare-package", "package"},
                            Phase{"package"},
                            Phase{"pre-integration-test", "integration-test"},
                            Phase{"integration-test"},
                            Phase{"post-integration-test", "integration-test"},
                            Phase{"verify"},
                            Phase{"install"},
                            Phase{"deploy"}};
constexpr int first_of_site = 3;
constexpr int first_of_default = 7;

/// Maven 4's other phases, each with the one that it runs with.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> newer_phases{
    {{"all", "deploy"}, {"each", "deploy"}, {"build", "package"}, {"ready", "compile"}, {"unit-test", "test"}}};

std::optional<int> rank_in_maven_4(std::string_view phase) {
  // These run in every build, whatever its last phase.
  if (phase == "before:all" || phase == "after:all" || phase == "before:each" || phase == "after:each") {
    return first_of_default;
  }
  if (!strip_prefix(phase, "before:")) strip_prefix(phase, "after:");
  phase = before_first(phase, '[');
  for (const auto& [name, with] : newer_phases) {
    if (phase == name) phase = with;
  }
  const auto* named = find_by(phases, &Phase::name, phase);
  if (named != nullptr && !named->part_of.empty()) phase = named->part_of;
  const auto* first =
      find_where(phases, [&](const Phase& each) { return each.name == phase || each.part_of == phase; });
  return phase.empty() || first == nullptr ? std::nullopt : std::optional<int>(first - phases.data());
}

constexpr std::string_view compiling =
    "process-resources=resources:resources compile=compiler:compile process-test-resources=resources:testResources "
    "test-compile=compiler:testCompile test=surefire:test";

/// Extracts the versions from any text or class file that contains `maven-jar-plugin:3.4.2:jar` or sets
/// `maven-jar-plugin=3.4.2`.
void scan_for_versions(std::string_view bytes, std::map<std::string, std::string>& versions) {
  for (auto& [name, version] : versions) {
    for (const char separator : {':', '='}) {
      const std::string lead = fmt::format("maven-{}-plugin{}", name, separator);
      const auto at = bytes.find(lead);
      const auto rest = at == std::string_view::npos ? "" : bytes.substr(at + lead.size());
      if (!rest.empty() && is_digit(rest.front())) version = rest.substr(0, rest.find_first_of(":\r\n"));
    }
  }
}

}  // namespace

std::optional<int> phase_rank(std::string_view phase, const Release& release) {
  if (release.has_before_and_after_phases) return rank_in_maven_4(phase);
  const auto* found = std::ranges::find(phases, phase, &Phase::name);
  return found == phases.end() ? std::nullopt : std::optional<int>(found - phases.begin());
}

bool is_in_default_lifecycle(int phase) { return phase >= first_of_default; }

bool phase_leads_to(int phase, int target) {
  const auto is_between = [&](int first) { return phase < first && first <= target; };
  return phase <= target && !is_between(first_of_site) && !is_between(first_of_default);
}

Strings phase_names() {
  return map_each(phases, [](const Phase& phase) { return std::string(phase.name); });
}

void bind_goal(Plugins& plugins, std::string_view goal, const std::string& phase) {
  const Strings parts = split(trim(goal), ':');
  if (parts.size() < 3) return;
  const Plugin plugin{
      .group = parts[0], .id = parts[1], .version = parts.size() > 3 ? parts[2] : "", .location = {"built in"}};
  Plugin* same = find_by(plugins, &Plugin::key, plugin.key());
  Plugin& bound = same == nullptr ? plugins.emplace_back(plugin) : *same;
  bound.executions.push_back({.id = "default-" + parts.back(), .phase = phase, .goals = {parts.back()}});
}

LifecycleMappings::LifecycleMappings(const Configuration& config) : release_(*config.release) {
  for (const auto& each : words(release_.bound_plugins)) versions_[split(each, ':').front()] = split(each, ':').back();
  for (const auto& each : words(release_.managed_plugins)) {
    super_pom_.base.managed_plugins.push_back(
        {.id = fmt::format("maven-{}-plugin", split(each, ':').front()), .version = split(each, ':').back()});
  }
  const Installation& installation = config.build.installation;
  const bool is_installed = !installation.home.empty() && installation.home_version == installation.version &&
                            &installation.release() == &release_;
  // The table lacks the super POM's one profile, which this property activates.
  const bool table_suffices =
      installation.version == release_.name && config.properties.find("performRelease") == nullptr;
  if (is_installed && !table_suffices) read_installation(installation);
}

void LifecycleMappings::read_installation(const Installation& installation) {
  const auto jar = [&](std::string_view name) {
    return installation.home / "lib" / fmt::format("{}{}", name, installation.jar_suffix);
  };
  const os::NativePath builder = jar("maven-model-builder");
  if (const auto bytes = os::read_zip_entry(builder, "org/apache/maven/model/pom-4.0.0.xml")) {
    super_pom_ = parse_pom(*bytes, builder, PomRole::project);
  }
  Strings entries{"META-INF/plexus/components.xml", "META-INF/plexus/default-bindings.xml",
                  "org/apache/maven/lifecycle/providers/plugin-versions.properties"};
  if (release_.has_bindings_in_classes) {
    for (const auto* each : {"Jar", "Ear", "Ejb", "MavenPlugin", "Rar", "War"}) {
      entries.push_back(
          fmt::format("org/apache/maven/lifecycle/providers/packaging/{}LifecycleMappingProvider.class", each));
    }
    for (const auto* each : {"Clean", "Site"}) {
      entries.push_back(fmt::format("org/apache/maven/internal/impl/DefaultLifecycleRegistry${}Lifecycle.class", each));
    }
  }
  for (const auto& entry : entries)
    scan_for_versions(os::read_zip_entry(jar("maven-core"), entry).value_or(""), versions_);
}

/// `bindings` are words such as `package=jar:jar`.
void LifecycleMappings::bind(Plugins& plugins, std::string_view bindings) const {
  for (const auto& binding : words(bindings)) {
    const Strings parts = split(replace_all(binding, "=", ":"), ':');
    bind_goal(plugins,
              fmt::format("{}:maven-{}-plugin:{}:{}", core_plugin_group, parts[1], versions_.at(parts[1]), parts[2]),
              parts[0]);
  }
}

std::optional<Plugins> LifecycleMappings::bindings_of(std::string_view packaging) const {
  Plugins plugins;
  if (packaging == "jar" || packaging == "war" || packaging == "ejb" || packaging == "rar") {
    bind(plugins, fmt::format("{0} package={1}:{1}", compiling, packaging));
  } else if (packaging == "maven-plugin") {
    bind(plugins,
         fmt::format("{} process-classes=plugin:descriptor package=jar:jar package=plugin:addPluginArtifactMetadata",
                     compiling));
  } else if (packaging == "ear") {
    bind(plugins,
         "generate-resources=ear:generate-application-xml process-resources=resources:resources package=ear:ear");
  } else if (packaging != "pom" && !(packaging == "bom" && release_.has_bom_packaging)) {
    return std::nullopt;
  }
  bind(plugins, "install=install:install deploy=deploy:deploy");
  return plugins;
}

void LifecycleMappings::bind_other_lifecycles(Plugins& plugins) const {
  bind(plugins, "clean=clean:clean site=site:site site-deploy=site:deploy");
}

}  // namespace m2doctor::maven
