#include "health/log/messages.hpp"

#include <utility>

#include "base/text.hpp"
#include "health/log/lines.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t narrowest_console = 40;
constexpr std::size_t widest_console = 400;
/// Output without level tags is handed on in parts of about this size.
constexpr std::size_t long_message = std::size_t{64} * 1024;

}  // namespace

bool MessageJoiner::Gauge::is_full(std::string_view line) {
  if (widest > widest_console || line.size() < widest) return false;
  const std::size_t width = std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; });
  if (width < widest) return false;
  times = width == widest ? times + 1 : 1;
  widest = width;
  return width == 80 || width == 120 || (times > 1 && width >= narrowest_console);
}

void MessageJoiner::add_line(std::string_view line) {
  remove_markup(line, clean_);
  for (std::string_view rest = clean_; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    for (std::string_view glued = part; !glued.empty();) {
      const std::size_t end = find_glued_timestamp(glued);
      add_clean_line(glued.substr(0, end));
      glued.remove_prefix(end);
    }
  }
}

void MessageJoiner::finish() {
  if (!message_.text.empty()) on_message_(message_);
  message_.text.clear();
}

/// Text that is copied from a build server's page can have each line's number on a line of its own.
bool MessageJoiner::is_line_number(std::string_view text) {
  const auto number = all_digits(text) ? parse_integer(text.substr(0, 15)) : std::nullopt;
  if (!number || (was_full_ && *number != next_line_number_)) return false;
  next_line_number_ = *number + 1;
  return true;
}

void MessageJoiner::add_clean_line(std::string_view line) {
  const std::string_view bare = without_leading_stamps(line);
  if (bare.empty() || is_line_number(bare)) return;
  std::string_view rest = bare;
  auto tag = find_level_tag(rest);
  // Text before a tag is some prefix that we do not know, or the line before, whose end was lost.
  continue_with(tag ? without_trailing_stamp(rest.substr(0, tag->begin)) : rest);
  while (tag) {
    const LogLevel level = tag->level;
    rest.remove_prefix(tag->end);
    tag = find_level_tag(rest);
    start_with(level, tag ? without_trailing_stamp(rest.substr(0, tag->begin)) : rest);
  }
  was_full_ = false;
  for (auto& gauge : gauges_) {
    was_full_ = gauge.is_full(line) || was_full_;
    if (line.size() > bare.size()) line = without_first_stamp(line);
  }
}

void MessageJoiner::start_with(LogLevel level, std::string_view text) {
  next_level_ = level;
  if (trim(text).empty()) return;
  // In the old plugins' `Missing:` block, only this line shows that the one before names a missing artifact.
  if (!trim(text).starts_with("Try downloading") || message_.text.size() > long_message) finish();
  message_.level = *std::exchange(next_level_, std::nullopt);
  message_.text.append(" ").append(text);
}

void MessageJoiner::continue_with(std::string_view text) {
  if (text.empty()) return;
  if (next_level_) return start_with(*next_level_, text);
  std::string& joined = message_.text;
  // What follows an INFO line is some program's own output.
  const bool is_separate = !was_full_ && (message_.level == LogLevel::info || joined.size() > long_message);
  if (is_separate || joined.size() > LineSplitter::longest_line) {
    finish();
    if (message_.level == LogLevel::info) message_.level = LogLevel::none;
  } else if (strip_prefix(text, "\t ")) {
    // Eclipse wraps like this, between words and after these signs.
    joined += !joined.empty() && has(":/-", {&joined.back(), 1}) ? hard_wrap : line_break;
  } else if (was_full_) {
    joined += hard_wrap;
  } else {
    joined += line_break;
    if (is_space(text.front())) joined += ' ';
  }
  joined += text;
}

}  // namespace m2doctor
