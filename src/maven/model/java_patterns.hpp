#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "os/native_path.hpp"

// Java's regular expressions and globs. Each function returns nothing for a pattern that POSIX cannot express.
namespace m2doctor {

/// As `String.matches`.
std::optional<bool> matches_java_pattern(std::string_view pattern, const std::string& text);

/// Whether there is a file at the absolute `path`, which may contain `*`, `**`, `?` and `{a,b}`. Without a wildcard, a
/// folder also matches.
std::optional<bool> exists_by_glob(const os::NativePath& path);

}  // namespace m2doctor
