#include "os/shell.hpp"

#include <fmt/format.h>

#include "base/display.hpp"

namespace m2doctor::os {

std::string shell_quoted(std::string_view word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || has("_-+=:,./@%", {&c, 1}); };
  // zsh expands `=name` to the path of a program.
  if (!word.empty() && !word.starts_with('=') && std::ranges::all_of(word, is_plain)) return std::string(word);
  if (printable(word) == word) {
    // In fish, a backslash is an escape even between single quotes.
    std::string quoted = "'";
    for (const char c : word) quoted += c == '\'' || c == '\\' ? fmt::format("'\\{}'", c) : std::string(1, c);
    return quoted + "'";
  }
  return fmt::format("$'{}'", printable(replace_all(replace_all(word, "\\", "\\\\"), "'", "\\x27")));
}

std::string flag_with_value(std::string_view flag, std::string_view value) {
  return fmt::format("{}{}{}", flag, value.starts_with('-') ? "=" : " ", shell_quoted(value));
}

}  // namespace m2doctor::os
