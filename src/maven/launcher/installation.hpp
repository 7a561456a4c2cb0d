#pragma once

#include <optional>
#include <string>

#include "maven/launcher/invocation.hpp"

// Finds Maven as the `mvn` and `mvnw` scripts do, without running it.
namespace m2doctor {

/// The Maven whose behaviour we predict.
struct Installation {
  std::string version;
  Location chosen_by;        ///< What named that version: `--maven`, a wrapper's properties, `MAVEN_HOME`...
  os::NativePath home;       ///< The Maven home whose global settings apply. May be empty.
  std::string home_version;  ///< Differs from `version` when `--maven` names another version.
  std::string central_url;   ///< Empty if no installation was found that has it.
  std::string jar_suffix;    ///< What follows `maven-core` in that jar's name: `-3.9.16.jar`, or Debian's `-3.x.jar`.

  [[nodiscard]] const Release& release() const { return nearest_release(version); }
};

/// Tries `wanted` (a version or a home), the project's wrapper, `MAVEN_HOME`, `mvn` on `PATH`, then any wrapper's
/// download. Throws a UsageError if `wanted` is neither.
Installation find_installation(const MavenInvocation& invocation, const std::optional<std::string>& wanted);

}  // namespace m2doctor
