#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "config/property_set.hpp"

// The little of shell syntax that Maven's start-up depends on. Nothing is ever run.
namespace m2doctor {

/// Splits at white space outside quotes, and drops the quotes.
Strings quoted_words(std::string_view text);

/// A shell's variables. Only the exported ones reach Maven as `env.NAME`.
struct ShellVariables {
  PropertySet all;
  Strings unexported;

  [[nodiscard]] std::string value(std::string_view name) const { return all.value(name).value_or(""); }
};

/// Applies the plain assignments of a script such as `~/.mavenrc`, except those inside a conditional, loop or
/// function. Returns the first line that holds anything more.
std::optional<Place> apply_assignments(std::string_view script, const std::string& file, ShellVariables& variables);

}  // namespace m2doctor
