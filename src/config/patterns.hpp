#pragma once

#include <optional>
#include <string>
#include <string_view>

// Java's patterns, as far as POSIX has the same. Each function gives nothing for a pattern that goes further.
namespace m2doctor {

/// As `String.matches`.
std::optional<bool> matches_java_pattern(std::string_view pattern, const std::string& text);

/// Whether there is a file at the absolute `path`, which may hold `*`, `**`, `?` and `{a,b}`. Without a wildcard, a
/// folder counts too.
std::optional<bool> exists_by_glob(const std::string& path);

}  // namespace m2doctor
