#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/containers.hpp"

// Small helpers for strings. Case and white space are ASCII only, whatever the locale.
namespace m2doctor {

using Strings = std::vector<std::string>;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
bool all_digits(std::string_view text);  ///< False when empty.
bool all_hex(std::string_view text);     ///< False when empty.

constexpr bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

bool starts_with_any(std::string_view text, const auto& starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}
bool ends_with_any(std::string_view text, const auto& ends) {
  return std::ranges::any_of(ends, [&](std::string_view end) { return text.ends_with(end); });
}

std::string_view trim(std::string_view text);
std::string lower(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Each removes `part` from that end of `text`, and says whether it was there.
bool strip_prefix(std::string_view& text, std::string_view part);
bool strip_suffix(std::string_view& text, std::string_view part);

/// The text before the first `separator`, or all of it if there is none.
std::string_view before_first(std::string_view text, char separator);
/// The text before or after the last `separator`. Without one, all of the text counts as after it.
std::string_view before_last(std::string_view text, char separator);
std::string_view after_last(std::string_view text, char separator);

/// Keeps empty parts, so the result is never empty.
Strings split(std::string_view text, char separator);
/// The parts between runs of white space.
Strings words(std::string_view text);
/// Removes the first line from `text`, and returns it without its end, which may be LF, CRLF or CR.
std::string_view take_line(std::string_view& text);
Strings lines(std::string_view text);
std::string join(const Strings& parts, std::string_view separator);

/// A whole decimal number with an optional sign, as Java's `Long.parseLong` accepts it.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// A finite decimal number.
std::optional<double> parse_real(std::string_view text);

/// Whether `text` matches `pattern`, in which only `*` is special.
bool matches_wildcard(std::string_view pattern, std::string_view text);

}  // namespace m2doctor
