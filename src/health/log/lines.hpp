#pragma once

#include <functional>
#include <string>
#include <string_view>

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

}  // namespace m2doctor
