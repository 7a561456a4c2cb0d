#pragma once

#include <optional>
#include <string>

#include "config/launch.hpp"

namespace m2doctor {

/// The Maven that answers are about, found without running it.
struct Installation {
  std::string version;
  Place chosen_by;           ///< What named that version: `--maven`, a wrapper's properties, `MAVEN_HOME`...
  std::string home;          ///< Whose global settings apply. Empty if there are none to read.
  std::string home_version;  ///< Differs from `version` when `--maven` asks about another release.
  std::string central_url;   ///< Empty if no installation could tell.
  std::string jar_suffix;    ///< What follows `maven-core` in the name of that jar in `home`.

  [[nodiscard]] const Release& release() const { return nearest_release(version); }
};

/// Tries `wanted` (a version or a home), the project's wrapper, `MAVEN_HOME`, `mvn` on `PATH`, then any wrapper's
/// download. Throws a UsageError if `wanted` is neither.
Installation find_installation(const Launch& launch, const std::optional<std::string>& wanted);

}  // namespace m2doctor
