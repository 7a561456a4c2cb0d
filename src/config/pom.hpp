#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/profile.hpp"
#include "maven/artifact.hpp"

// One POM as it is written, as far as it bears on resolution. Any text may still hold `${...}`.
namespace m2doctor {

constexpr std::string_view core_plugin_group = "org.apache.maven.plugins";

struct Exclusion {
  std::string group, id;  ///< Either may be `*`.
};

struct Dependency {
  std::string group, id, version;
  std::string type = "jar";
  std::string classifier, scope, optional, system_path;
  std::vector<Exclusion> exclusions;
  Place place;

  /// `group:artifact`
  [[nodiscard]] std::string name() const { return group + ':' + id; }
  /// What merging and management go by.
  [[nodiscard]] std::string key() const { return name() + ':' + type + ':' + classifier; }
};
using Dependencies = std::vector<Dependency>;

/// Whether a dependency with this scope reaches those who depend on its POM.
constexpr bool is_transitive_scope(std::string_view scope) { return scope != "test" && scope != "provided"; }

/// Of a `<configuration>`, the plain values and the compiler's `<annotationProcessorPaths>`.
struct PluginConfiguration {
  std::map<std::string, std::string, std::less<>> values;  ///< Empty for a list or a structure.
  Dependencies processor_paths;
  bool appends_paths = false, overrides_paths = false;  ///< `combine.children` and `combine.self`
};

struct Execution {
  std::string id = "default";
  std::optional<std::string> phase;  ///< Nothing leaves it to each goal; an empty one turns the execution off.
  Strings goals;
  std::string inherited;
  PluginConfiguration configuration;
};

struct Plugin {
  std::string group{core_plugin_group};
  std::string id, version, extensions, inherited;
  std::vector<Execution> executions;
  Dependencies dependencies;
  PluginConfiguration configuration;
  Place place;

  [[nodiscard]] std::string key() const { return group + ':' + id; }
  [[nodiscard]] Artifact artifact() const { return {group, id, version}; }
};
using Plugins = std::vector<Plugin>;

/// What both a POM and its profiles can hold, besides their `Declarations`.
struct Section {
  Dependencies dependencies, managed;
  std::optional<std::vector<Setting>> modules;  ///< Or Maven 4's subprojects.
  Plugins plugins, managed_plugins;
};

struct Pom {
  struct Parent {
    Artifact artifact;
    std::string relative_path;
    Place place;
  };

  Place place;
  std::string model_version;
  Artifact own;  ///< With the parent's group and version, if it names none. Its extension is the packaging.
  std::optional<Parent> parent;
  std::optional<Artifact> relocation;  ///< Empty in the parts that stay.
  PropertySet fields;                  ///< Other elements that `${project...}` is used for, such as `build.directory`.

  Declarations declared;
  Section section;
  std::vector<Profile> profiles;
  std::vector<Section> profile_sections;  ///< One for each profile.
  Plugins extensions;
};

/// Of a dependency's POM, Maven checks less, and we skip the plugins.
enum class PomRole { project, dependency };

/// Throws an Error naming the file and line where Maven cannot read it.
Pom parse_pom(std::string_view bytes, const std::string& file, PomRole role, const XmlRules& rules = {});

/// `path`, or the `pom.xml` in it if it is a folder. A backslash counts as a slash.
std::string pom_at(std::string_view base, std::string_view path);

}  // namespace m2doctor
