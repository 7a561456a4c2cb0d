#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "ops/log/decoration.hpp"

// Turns the bytes of a log into lines, and the lines into Maven's messages.
namespace m2doctor {

/// Turns a stream of bytes into lines of UTF-8, in little memory. Empty lines are dropped, and one that is longer
/// than `longest_line` comes in overlapping parts.
class LineSplitter {
 public:
  static constexpr std::size_t longest_line = std::size_t{256} * 1024;

  explicit LineSplitter(std::function<void(std::string_view)> on_line) : on_line_(std::move(on_line)) {}

  void feed(std::string_view bytes);
  void finish();

 private:
  enum class Encoding { unknown, bytes, utf16_little, utf16_big };

  void detect_encoding();
  void decode();
  void split(std::string_view text);
  void pass_on_long_line();

  std::function<void(std::string_view)> on_line_;
  Encoding encoding_ = Encoding::unknown;
  std::string undecoded_, partial_line_;
};

/// A line end that probably ended a word.
constexpr char line_break = '\n';
/// A line end that a console probably made, by cutting the line at its width.
constexpr char hard_wrap = '\x1f';

struct Message {
  LogLevel level = LogLevel::none;
  std::string text;
};

/// A line with a level tag starts a message, and a line without one continues it. A line end may have replaced a space
/// or split a word. So it stays in the text as `line_break` or `hard_wrap`, and the patterns decide.
class MessageJoiner {
 public:
  explicit MessageJoiner(std::function<void(const Message&)> on_message) : on_message_(std::move(on_message)) {}

  void add_line(std::string_view line);
  void finish();

 private:
  /// Guesses the console's width: the longest line, if that length is a usual width or has been seen before.
  struct WidthDetector {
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
  /// One for the whole line, and one for each prefix removed: a prefix may have been added before or after wrapping.
  std::array<WidthDetector, 4> detectors_;
  bool was_full_ = false;
  std::int64_t next_line_number_ = -1;
};

}  // namespace m2doctor
