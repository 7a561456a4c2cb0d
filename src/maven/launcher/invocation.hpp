#pragma once

#include <vector>

#include "maven/launcher/maven_flags.hpp"
#include "maven/launcher/mavenrc.hpp"
#include "maven/launcher/property_set.hpp"
#include "maven/release/release.hpp"
#include "os/host.hpp"
#include "os/native_path.hpp"

// What Maven knows before it reads any settings. Follows the `mvn` script, MavenCli, and Maven 4's BaseParser.
namespace m2doctor {

/// The part that is the same for every Maven version.
struct MavenInvocation {
  os::Host host;
  MavenFlags command_line;
  ShellVariables variables;       ///< The environment, after the mavenrc files.
  os::NativePath top_directory;   ///< Where the POM is, or would be.
  os::NativePath base_directory;  ///< The nearest folder above that with a `.mvn`.
  std::vector<Diagnostic> notes;
};
MavenInvocation read_invocation(os::Host host, MavenFlags command_line);

/// Each `-D` among the JVM's options: `MAVEN_OPTS`, `.mvn/jvm.config`, `JAVA_TOOL_OPTIONS` and the like.
PropertySet jvm_definitions(const MavenInvocation& invocation, const Release& release);

/// The JVM's system properties: its own, `env.*`, and `jvm_definitions`.
PropertySet system_properties(const MavenInvocation& invocation, const Release& release);

/// The command line together with `MAVEN_ARGS` and `.mvn/maven.config`.
MavenFlags effective_flags(const MavenInvocation& invocation, const Release& release);

/// Maven 4's `maven-system.properties` and `maven-user.properties`. Follows MavenPropertiesLoader.
enum class PropertiesFile { system, user };

/// What the installation's file of that kind sets, with all that it includes from the user's and the project's
/// folders. Where `maven_home` has no such file, the default one is assumed. `known` supplies `${...}`.
PropertySet read_properties_files(PropertiesFile kind, const os::NativePath& maven_home, const PropertySet& known);

}  // namespace m2doctor
