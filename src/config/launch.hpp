#pragma once

#include <string>
#include <vector>

#include "config/maven_flags.hpp"
#include "config/release.hpp"
#include "config/shell.hpp"
#include "os/host.hpp"

// What `bin/mvn` and Maven's own start-up put together before any settings are read.
namespace m2doctor {

/// The part that is the same for every release.
struct Launch {
  os::Host host;
  MavenFlags command_line;
  ShellVariables variables;    ///< The environment, after the mavenrc files.
  std::string top_directory;   ///< Where the POM is, or would be.
  std::string base_directory;  ///< The nearest folder above that with a `.mvn`.
  std::vector<Diagnostic> notes;
};
Launch read_launch(os::Host host, MavenFlags command_line);

/// The JVM's system properties: its own, `env.*`, and each `-D` among its options.
PropertySet system_properties(const Launch& launch, const Release& release);

/// The command line together with `MAVEN_ARGS` and `.mvn/maven.config`.
MavenFlags effective_flags(const Launch& launch, const Release& release);

}  // namespace m2doctor
