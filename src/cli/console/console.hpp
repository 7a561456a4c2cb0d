#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "cli/console/json.hpp"
#include "os/host.hpp"
#include "os/terminal.hpp"

namespace m2doctor {

enum class Style { plain, bold, dim, good, caution, bad, command, bar };

struct Span {
  // NOLINTBEGIN(google-explicit-constructor): plain text is the common case
  Span(std::string content, Style look = Style::plain) : text(std::move(content)), style(look) {}
  Span(const char* content) : text(content) {}
  // NOLINTEND(google-explicit-constructor)
  std::string text;
  Style style = Style::plain;
};
using Text = std::vector<Span>;

inline Span bold(std::string text) { return {std::move(text), Style::bold}; }
inline Span dim(std::string text) { return {std::move(text), Style::dim}; }
/// Something to type. It is never broken across lines.
inline Span command(std::string text) { return {std::move(text), Style::command}; }

/// The columns that text takes up once it has been made printable.
std::size_t width_of(std::span<const Span> text);

enum class Color { automatic, always, never };

/// All output passes through here, so that it never shows control characters from a file, or a password in a URL.
class Console {
 public:
  explicit Console(const os::Host& host);
  void set_color(Color color) { color_ = color; }

  /// On a terminal, long lines are broken between words, and continue under the start of `text`.
  void print(const Text& lead, const Text& text) const { write(os::Stream::output, lead, text); }
  void print(const Text& text = {}) const { print({}, text); }
  /// Prints an empty line first.
  void print_paragraph(const Text& text) const;
  void print_json(const Json& json) const;

  void warn(const Diagnostic& diagnostic);
  void fail(const Diagnostic& diagnostic);
  /// Shown on a terminal only, until anything else goes to standard error or `end_progress` is called.
  void show_progress(std::string_view text);
  void end_progress();

  /// Asks a yes or no question. The default is no.
  [[nodiscard]] bool confirm(std::string_view question) const;
  [[nodiscard]] static bool is_interactive();

  /// A bar whose length is `part / whole` of `columns`.
  [[nodiscard]] Span bar(std::int64_t part, std::int64_t whole, int columns) const;
  /// With `~` for the home folder.
  [[nodiscard]] std::string shorten(std::string_view path) const;

 private:
  void write(os::Stream stream, const Text& lead, const Text& text) const;
  void report(const Span& label, const Diagnostic& diagnostic);
  void add_styled(std::string& line, const Span& span, os::Stream stream) const;

  Color color_ = Color::automatic;
  bool color_unwanted_, unicode_;
  os::NativePath home_;
  bool output_is_terminal_, error_is_terminal_;
  std::optional<int> output_width_;
  bool showing_progress_ = false;
};

}  // namespace m2doctor
