#pragma once

#include <optional>
#include <string>
#include <string_view>

// What terminals, build servers, loggers and web pages add to Maven's lines.
namespace m2doctor {

/// Writes `line` to `clean` without colour codes, backticks and HTML. A `<br/>` becomes a line end, and any other
/// control character but a tab becomes a space.
void remove_markup(std::string_view line, std::string& clean);

/// `line` without the first of the stamps at its start.
std::string_view without_first_stamp(std::string_view line);
/// `line` from where the timestamps, step numbers and quoting at its start end.
std::string_view without_leading_stamps(std::string_view line);
/// Where a full timestamp stands after the start of `line`, and shows that a line end was lost. Else the length.
std::size_t find_glued_timestamp(std::string_view line);
/// `text` without the time of a following line whose line end was lost.
std::string_view without_trailing_stamp(std::string_view text);

enum class LogLevel { none, debug, info, problem };

struct LevelTag {
  LogLevel level;
  std::size_t begin, end;
};
/// The first `[ERROR]` or the like, in any logger's spelling.
std::optional<LevelTag> find_level_tag(std::string_view text);

}  // namespace m2doctor
