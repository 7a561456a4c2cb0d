#include "config/pom.hpp"

#include <array>

#include "base/path.hpp"
#include "maven/strict_pom.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

Dependency read_dependency(const XmlElement& element) {
  Dependency dependency{.group = element["groupId"].text(),
                        .id = element["artifactId"].text(),
                        .version = element["version"].text(),
                        .type = element["type"].value().value_or("jar"),
                        .classifier = element["classifier"].text(),
                        .scope = element["scope"].text(),
                        .optional = element["optional"].text(),
                        .system_path = element["systemPath"].text(),
                        .place = element.place()};
  for (const auto& each : element["exclusions"].items("exclusion")) {
    dependency.exclusions.push_back({each["groupId"].text(), each["artifactId"].text()});
  }
  return dependency;
}

Dependencies read_dependencies(const XmlElement& parent) {
  const auto elements = parent["dependencies"].items("dependency");
  Dependencies dependencies;
  dependencies.reserve(elements.size());
  for (const auto& element : elements) dependencies.push_back(read_dependency(element));
  return dependencies;
}

/// Maven takes any XML here, so nothing is refused.
PluginConfiguration read_configuration(const XmlElement& parent) {
  PluginConfiguration configuration;
  for (const auto& element : parent["configuration"].children()) {
    if (element.name() == "annotationProcessorPaths") {
      for (const auto& path : element.children()) configuration.processor_paths.push_back(read_dependency(path));
      configuration.appends_paths = element.attribute("combine.children") == "append";
      configuration.overrides_paths = element.attribute("combine.self") == "override";
    } else if (!element.children().empty()) {
      configuration.values.emplace(element.name(), "");
    } else if (!element.text().empty()) {
      configuration.values.emplace(element.name(), element.text());
    }
  }
  return configuration;
}

Execution read_execution(const XmlElement& element) {
  Execution execution{.id = element["id"].value().value_or("default"),
                      .phase = element["phase"].value(),
                      .inherited = element["inherited"].text(),
                      .configuration = read_configuration(element)};
  for (const auto& goal : element["goals"].items("goal")) execution.goals.push_back(goal.text());
  return execution;
}

Plugins read_plugins(const std::vector<XmlElement>& elements) {
  Plugins plugins;
  for (const auto& element : elements) {
    Plugin plugin{.group = element["groupId"].value().value_or(std::string(core_plugin_group)),
                  .id = element["artifactId"].text(),
                  .version = element["version"].text(),
                  .extensions = element["extensions"].text(),
                  .inherited = element["inherited"].text(),
                  .dependencies = read_dependencies(element),
                  .configuration = read_configuration(element),
                  .place = element.place()};
    for (const auto& each : element["executions"].items("execution")) plugin.executions.push_back(read_execution(each));
    plugins.push_back(std::move(plugin));
  }
  return plugins;
}

Section read_section(const XmlElement& parent, PomRole role) {
  Section section{.dependencies = read_dependencies(parent),
                  .managed = read_dependencies(parent["dependencyManagement"])};
  for (const auto& [list, item] : {std::pair{"modules", "module"}, {"subprojects", "subproject"}}) {
    if (!parent[list]) continue;
    if (!section.modules) section.modules.emplace();
    for (const auto& each : parent[list].items(item)) section.modules->push_back({each.text(), each.place()});
  }
  const auto build = parent["build"];
  if (role == PomRole::project) {
    section.plugins = read_plugins(build["plugins"].items("plugin"));
    section.managed_plugins = read_plugins(build["pluginManagement"]["plugins"].items("plugin"));
  }
  return section;
}

Artifact read_coordinates(const XmlElement& element) {
  return {element["groupId"].text(), element["artifactId"].text(), element["version"].text(), "pom"};
}

PropertySet read_fields(const XmlElement& root) {
  PropertySet fields;
  const auto take = [&](std::string key, const XmlElement& element) {
    if (element) fields.set(std::move(key), {element.text(), element.place()});
  };
  take("name", root["name"]);
  take("prerequisites.maven", root["prerequisites"]["maven"]);
  const auto build = root["build"];
  for (const std::string name : {"directory", "finalName", "sourceDirectory", "testSourceDirectory"}) {
    take("build." + name, build[name]);
  }
  return fields;
}

/// Maven 4 also takes it from the namespace.
std::string read_model_version(const XmlElement& root) {
  const auto from_namespace = name_of(root.attribute("xmlns"));
  return root["modelVersion"].value().value_or(std::string(from_namespace == "4.1.0" ? from_namespace : ""));
}

}  // namespace

Pom parse_pom(std::string_view bytes, const std::string& file, PomRole role, const XmlRules& rules) {
  const XmlDocument document(bytes, file, rules);
  const auto root = document.root();
  if (rules.strict) check_strictly(root);
  const DeclarationReader reader{.lenient = role == PomRole::dependency};
  Pom pom{.place = root.place(),
          .model_version = read_model_version(root),
          .own = read_coordinates(root),
          .fields = read_fields(root),
          .declared = reader.declarations(root),
          .section = read_section(root, role),
          .profiles = reader.profiles(root)};
  pom.own.extension = root["packaging"].value().value_or("jar");
  if (const auto parent = root["parent"]) {
    pom.parent = {read_coordinates(parent), parent["relativePath"].value().value_or(".."), parent.place()};
    if (!root["groupId"]) pom.own.group = pom.parent->artifact.group;
    if (!root["version"]) pom.own.version = pom.parent->artifact.version;
  }
  if (const auto relocation = root["distributionManagement"]["relocation"]) {
    pom.relocation = read_coordinates(relocation);
  }
  for (const auto& each : root["profiles"].items("profile")) pom.profile_sections.push_back(read_section(each, role));
  if (role == PomRole::project) pom.extensions = read_plugins(root["build"]["extensions"].items("extension"));
  return pom;
}

std::string pom_at(std::string_view base, std::string_view path) {
  const std::string whole = absolute_path(base, replace_all(path, "\\", "/"));
  return os::is_directory(whole) ? join_path(whole, "pom.xml") : whole;
}

}  // namespace m2doctor
