#include "maven/model/pom.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "maven/format/xml.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

/// The children that each element may have. Null for an element whose children are not checked.
const Strings* allowed_children(std::string_view element) {
  static const std::string model_base =
      "build dependencies dependencyManagement distributionManagement modules pluginRepositories properties reporting "
      "reports repositories subprojects ";
  static const Strings repository = words("id layout name releases snapshots uniqueVersion url");
  static const Strings policy = words("checksumPolicy enabled updatePolicy");
  static const std::map<std::string_view, Strings> children{
      {"project",
       words(model_base + "artifactId ciManagement contributors description developers groupId inceptionYear "
                          "issueManagement licenses mailingLists mixins modelVersion name organisation organization "
                          "packaging parent prerequisites profiles scm url version")},
      {"parent", words("artifactId groupId relativePath version")},
      {"modules", {"module"}},
      {"profiles", {"profile"}},
      {"profile", words(model_base + "activation id")},
      {"activation", words("activeByDefault condition file jdk os packaging property")},
      {"dependencyManagement", {"dependencies"}},
      {"dependencies", {"dependency"}},
      {"dependency", words("artifactId classifier exclusions groupId optional scope systemPath type version")},
      {"exclusions", {"exclusion"}},
      {"exclusion", {"artifactId", "groupId"}},
      {"repositories", {"repository"}},
      {"pluginRepositories", {"pluginRepository"}},
      {"repository", repository},
      {"pluginRepository", repository},
      {"releases", policy},
      {"snapshots", policy},
      {"build",
       words("defaultGoal directory extensions filters finalName outputDirectory pluginManagement plugins resources "
             "scriptSourceDirectory sourceDirectory sources testOutputDirectory testResources testSourceDirectory")},
      {"pluginManagement", {"plugins"}},
      {"plugins", {"plugin"}},
      {"plugin",
       words("artifactId configuration dependencies executions extensions goals groupId inherited reportSets version")},
      {"executions", {"execution"}},
      {"execution", words("configuration goals id inherited phase priority")}};
  return find_value(children, element);
}

void check_element(const XmlElement& element) {
  const bool takes_any_xml =
      element.name() == "configuration" || element.name() == "goals" || element.name() == "reports";
  if (takes_any_xml || element.children().empty()) return;
  const Strings* allowed = allowed_children(element.name());
  for (const auto& child : element.items()) {
    if (allowed != nullptr && !contains(*allowed, child.name())) {
      child.refuse(fmt::format("`<{}>` does not belong in `<{}>`", child.name(), element.name()));
    }
    check_element(child);
  }
}

/// The strict mode, for the project's own POMs: throws an Error for another root, stray text, or an unknown element.
/// Elements are only checked in the parts that affect resolution, and one that any Maven version knows is accepted.
void check_strictly(const XmlElement& root) {
  if (root.name() != "project") root.refuse("its root is not `<project>`");
  check_element(root);
}

Dependency read_dependency(const XmlElement& element) {
  Dependency dependency{.group = element["groupId"].text(),
                        .id = element["artifactId"].text(),
                        .version = element["version"].text(),
                        .type = element["type"].value().value_or("jar"),
                        .classifier = element["classifier"].text(),
                        .scope = element["scope"].text(),
                        .optional = element["optional"].text(),
                        .system_path = element["systemPath"].text(),
                        .location = element.location()};
  for (const auto& each : element["exclusions"].items("exclusion")) {
    dependency.exclusions.push_back({each["groupId"].text(), each["artifactId"].text()});
  }
  return dependency;
}

Dependencies read_dependencies(const XmlElement& parent) {
  return map_each(parent["dependencies"].items("dependency"), read_dependency);
}

Execution read_execution(const XmlElement& element) {
  return {.id = element["id"].value().value_or("default"),
          .phase = element["phase"].value(),
          .goals = map_each(element["goals"].items("goal"), &XmlElement::text),
          .inherited = element["inherited"].text(),
          .configuration = read_configuration_node(element["configuration"])};
}

Plugin read_plugin(const XmlElement& element) {
  return {.group = element["groupId"].value().value_or(std::string(core_plugin_group)),
          .id = element["artifactId"].text(),
          .version = element["version"].text(),
          .extensions = element["extensions"].text(),
          .inherited = element["inherited"].text(),
          .executions = map_each(element["executions"].items("execution"), read_execution),
          .dependencies = read_dependencies(element),
          .configuration = read_configuration_node(element["configuration"]),
          .location = element.location()};
}

ModelBase read_model_base(const XmlElement& parent, PomRole role) {
  ModelBase base{.dependencies = read_dependencies(parent),
                 .managed = read_dependencies(parent["dependencyManagement"])};
  for (const auto& [list, item] : {std::pair{"modules", "module"}, {"subprojects", "subproject"}}) {
    if (!parent[list]) continue;
    if (!base.modules) base.modules.emplace();
    for (const auto& each : parent[list].items(item)) base.modules->push_back({each.text(), each.location()});
  }
  const auto build = parent["build"];
  if (role == PomRole::project) {
    base.plugins = map_each(build["plugins"].items("plugin"), read_plugin);
    base.managed_plugins = map_each(build["pluginManagement"]["plugins"].items("plugin"), read_plugin);
  }
  return base;
}

Artifact read_coordinates(const XmlElement& element) {
  return {element["groupId"].text(), element["artifactId"].text(), element["version"].text(), "pom"};
}

PropertySet read_fields(const XmlElement& root) {
  PropertySet fields;
  const auto take = [&](std::string key, const XmlElement& element) {
    if (element) fields.set(std::move(key), {element.text(), element.location()});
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
  const auto from_namespace = after_last(root.attribute("xmlns"), '/');
  return root["modelVersion"].value().value_or(std::string(from_namespace == "4.1.0" ? from_namespace : ""));
}

}  // namespace

Pom parse_pom(std::string_view bytes, const os::NativePath& file, PomRole role, const XmlRules& rules) {
  const XmlDocument document(bytes, file, rules);
  const auto root = document.root();
  if (rules.strict) check_strictly(root);
  const DeclarationReader reader{.lenient = role == PomRole::dependency};
  Pom pom{.file = file,
          .location = root.location(),
          .model_version = read_model_version(root),
          .own = read_coordinates(root),
          .fields = read_fields(root),
          .declared = reader.declarations(root),
          .base = read_model_base(root, role),
          .profiles = reader.profiles(root)};
  pom.own.extension = root["packaging"].value().value_or("jar");
  if (const auto parent = root["parent"]) {
    pom.parent = {read_coordinates(parent), parent["relativePath"].value().value_or(".."), parent.location()};
    if (!root["groupId"]) pom.own.group = pom.parent->artifact.group;
    if (!root["version"]) pom.own.version = pom.parent->artifact.version;
  }
  if (const auto relocation = root["distributionManagement"]["relocation"]) {
    pom.relocation = read_coordinates(relocation);
  }
  for (const auto& each : root["profiles"].items("profile")) pom.profile_bases.push_back(read_model_base(each, role));
  if (role == PomRole::project) pom.extensions = map_each(root["build"]["extensions"].items("extension"), read_plugin);
  return pom;
}

std::vector<Setting> declared_repository_ids(std::string_view bytes, std::string_view file) try {
  const bool is_utf16 = has(bytes.substr(0, 4), {"\0", 1});
  if (!has(bytes, "epositories>") && !is_utf16) return {};
  const XmlDocument document(bytes, file);
  std::vector<XmlElement> bases{document.root()};
  append(bases, document.root()["profiles"].children());
  std::vector<Setting> ids;
  for (const auto& base : bases) {
    for (const auto* list : {"repositories", "pluginRepositories"}) {
      for (const auto& each : base[list].children()) {
        if (auto id = each["id"].text(); !id.empty()) ids.push_back({std::move(id), each.location()});
      }
    }
  }
  return ids;
} catch (const Error&) {
  return {};
}

os::NativePath pom_at(const os::NativePath& base, std::string_view path) {
  const os::NativePath whole = base.resolve(replace_all(path, "\\", "/"));
  return os::is_directory(whole) ? whole / "pom.xml" : whole;
}

}  // namespace m2doctor
