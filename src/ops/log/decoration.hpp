#pragma once

#include <optional>
#include <string>
#include <string_view>

// What terminals, build servers, loggers and web pages add to Maven's lines.
namespace m2doctor {

/// Writes `line` to `clean` without colour codes, backticks and HTML. A `<br/>` becomes a line end, and any other
/// control character but a tab becomes a space.
void remove_markup(std::string_view line, std::string& clean);

/// `line` without its first prefix: a timestamp, a step number, or the `>` of quoted text.
std::string_view without_first_prefix(std::string_view line);
/// `line` without all such prefixes.
std::string_view without_prefixes(std::string_view line);
/// The position of a full timestamp inside `line`, which shows that a line end was lost. Otherwise the length.
std::size_t find_joined_timestamp(std::string_view line);
/// `text` without the next line's timestamp, which it ends with if the line end between them was lost.
std::string_view without_trailing_timestamp(std::string_view text);

enum class LogLevel { none, debug, info, problem };

struct LevelTag {
  LogLevel level;
  std::size_t begin, end;
};
/// The first `[ERROR]` or the like, in any logger's spelling.
std::optional<LevelTag> find_level_tag(std::string_view text);

}  // namespace m2doctor
