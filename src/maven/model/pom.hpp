#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/format/artifact.hpp"
#include "maven/model/plugin_configuration.hpp"
#include "maven/settings/profile.hpp"
#include "os/native_path.hpp"

// The parts of one POM that affect resolution, as read by Maven's `MavenXpp3Reader`. Any text may still contain
// `${...}`.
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
  Location location;

  /// `group:artifact`
  [[nodiscard]] std::string name() const { return group + ':' + id; }
  /// Maven's management key, by which dependencies are merged.
  [[nodiscard]] std::string key() const { return name() + ':' + type + ':' + classifier; }
  [[nodiscard]] Artifact pom() const { return {group, id, version, "pom"}; }
};
using Dependencies = std::vector<Dependency>;

/// Whether a dependency with this scope becomes a transitive dependency of other projects.
constexpr bool is_transitive_scope(std::string_view scope) { return scope != "test" && scope != "provided"; }

struct Execution {
  std::string id = "default";
  std::optional<std::string> phase;  ///< Nothing means each goal's default. An empty one disables the execution.
  Strings goals;
  std::string inherited;
  ConfigurationNode configuration;
};

struct Plugin {
  std::string group{core_plugin_group};
  std::string id, version, extensions, inherited;
  std::vector<Execution> executions;
  Dependencies dependencies;
  ConfigurationNode configuration;
  Location location;

  [[nodiscard]] std::string key() const { return group + ':' + id; }
  [[nodiscard]] Artifact artifact() const { return {group, id, version}; }
};
using Plugins = std::vector<Plugin>;

/// What both a POM and its profiles can contain, besides their `Declarations`.
struct ModelBase {
  Dependencies dependencies, managed;
  std::optional<std::vector<Setting>> modules;  ///< Or Maven 4's subprojects.
  Plugins plugins, managed_plugins;
};

struct Pom {
  struct Parent {
    Artifact artifact;
    std::string relative_path;
    Location location;
  };

  os::NativePath file;
  Location location;
  std::string model_version;
  Artifact own;  ///< With the parent's group and version, if it names none. Its extension is the packaging.
  std::optional<Parent> parent;
  std::optional<Artifact> relocation;  ///< The parts that do not change are empty.
  PropertySet fields;                  ///< Other elements that `${project...}` is used for, such as `build.directory`.

  Declarations declared;
  ModelBase base;
  std::vector<Profile> profiles;
  std::vector<ModelBase> profile_bases;  ///< One for each profile.
  Plugins extensions;

  [[nodiscard]] const ModelBase& base_of(const Profile& profile) const {
    return profile_bases[&profile - profiles.data()];
  }
};

/// In a dependency's POM, Maven checks less, and we skip the plugins.
enum class PomRole { project, dependency };

/// Throws an Error naming the file and line where Maven cannot read it.
Pom parse_pom(std::string_view bytes, const os::NativePath& file, PomRole role, const XmlRules& rules = {});

/// The ids of the repositories and plugin repositories in a POM and its profiles, each with its line. Empty if it is
/// not XML. A POM that has none is not parsed.
std::vector<Setting> declared_repository_ids(std::string_view bytes, std::string_view file);

/// `path`, or the `pom.xml` in it if it is a folder. A backslash is treated as a slash.
os::NativePath pom_at(const os::NativePath& base, std::string_view path);

}  // namespace m2doctor
