#pragma once

#include <optional>
#include <string_view>

#include "maven/launcher/property_set.hpp"

// Reads the mavenrc files that the `mvn` script runs. Only a little shell syntax is understood, and nothing is run.
namespace m2doctor {

/// A shell's variables. Only the exported ones reach Maven as `env.NAME`.
struct ShellVariables {
  PropertySet all;
  Strings unexported;

  [[nodiscard]] std::string value(std::string_view name) const { return all.value(name).value_or(""); }
};

/// Applies the plain assignments of a script such as `~/.mavenrc`, except those inside a conditional, loop or
/// function. Returns the first line that was skipped.
std::optional<Location> apply_assignments(std::string_view script, std::string_view file, ShellVariables& variables);

}  // namespace m2doctor
