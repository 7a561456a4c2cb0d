#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "health/log/decoration.hpp"

// From the lines of a log to what Maven said. A line with a level tag starts a message, and one without goes on with
// it. Whether a line end stands for a space or for nothing cannot always be known, so it stays in the text as one
// of two marks, and the patterns decide.
namespace m2doctor {

/// A line end that probably ended a word.
constexpr char line_break = '\n';
/// A line end that a console probably made, by cutting the line at its width.
constexpr char hard_wrap = '\x1f';

struct Message {
  LogLevel level = LogLevel::none;
  std::string text;
};

class MessageJoiner {
 public:
  explicit MessageJoiner(std::function<void(const Message&)> on_message) : on_message_(std::move(on_message)) {}

  void add_line(std::string_view line);
  void finish();

 private:
  /// Learns a console's width: no line is longer, and it is a usual one or has been reached before.
  struct Gauge {
    std::size_t widest = 0;
    int times = 0;

    bool is_full(std::string_view line);
  };

  void add_clean_line(std::string_view line);
  bool is_line_number(std::string_view text);
  void start_with(LogLevel level, std::string_view text);
  void continue_with(std::string_view text);

  std::function<void(const Message&)> on_message_;
  Message message_;
  std::string clean_;
  std::optional<LogLevel> next_level_;  ///< Of a tag that no text has followed yet.
  /// With all of a line's stamps, and with one fewer each: any may have been added before the lines were cut, or after.
  std::array<Gauge, 4> gauges_;
  bool was_full_ = false;
  std::int64_t next_line_number_ = -1;
};

}  // namespace m2doctor
