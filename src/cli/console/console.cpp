#include "cli/console/console.hpp"

#include <fmt/format.h>

#include <array>

#include "base/display.hpp"

namespace m2doctor {
namespace {

using os::Stream;

constexpr std::size_t narrowest_column = 24;
constexpr std::size_t usual_line = 160;

bool has_unicode(const os::Host& host) {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    if (const auto locale = lower(host.variable(name)); !locale.empty()) return has(locale, "utf");
  }
  return false;
}

/// Most text needs neither escaping nor masking. Checking for that first makes a long list quicker.
bool is_harmless(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }) && !has(text, "://");
}

std::string shown(std::string_view text) { return printable(mask_passwords(text)); }

std::size_t width_of_span(const Span& span) {
  if (is_harmless(span.text)) return span.text.size();
  return display_width(shown(span.text));
}

/// Each word keeps the spaces before it.
Text break_into_words(const Text& text) {
  Text pieces;
  for (const auto& span : text) {
    const std::string masked = mask_passwords(span.text);
    for (std::string_view rest = masked; !rest.empty();) {
      const auto end = span.style == Style::command ? rest.size() : rest.find(' ', rest.find_first_not_of(' '));
      pieces.emplace_back(std::string(rest.substr(0, end)), span.style);
      rest.remove_prefix(pieces.back().text.size());
    }
  }
  return pieces;
}

}  // namespace

std::size_t width_of(std::span<const Span> text) {
  std::size_t width = 0;
  for (const auto& span : text) width += width_of_span(span);
  return width;
}

Console::Console(const os::Host& host)
    : color_unwanted_(!host.variable("NO_COLOR").empty() || host.variable("TERM") == "dumb"),
      unicode_(has_unicode(host)),
      home_(host.variable("HOME")),
      output_is_terminal_(os::is_terminal(Stream::output)),
      error_is_terminal_(os::is_terminal(Stream::error)),
      output_width_(os::terminal_width(Stream::output)) {}

void Console::add_styled(std::string& line, const Span& span, Stream stream) const {
  constexpr std::array codes{"", "1", "2", "1;32", "1;33", "1;31", "36", "34"};
  const bool on_terminal = stream == Stream::output ? output_is_terminal_ : error_is_terminal_;
  const bool colored = color_ == Color::always || (color_ == Color::automatic && on_terminal && !color_unwanted_);
  if (colored && span.style != Style::plain) {
    line += fmt::format("\x1b[{}m{}\x1b[0m", codes.at(static_cast<std::size_t>(span.style)), shown(span.text));
  } else if (is_harmless(span.text)) {
    line += span.text;
  } else {
    line += shown(span.text);
  }
}

void Console::write(Stream stream, const Text& lead, const Text& text) const {
  std::string line;
  line.reserve(usual_line);
  for (const auto& span : lead) add_styled(line, span, stream);
  const auto width =
      static_cast<std::size_t>((stream == Stream::output ? output_width_ : os::terminal_width(stream)).value_or(0));
  const std::size_t indent = width == 0 ? 0 : width_of(lead);
  const bool wraps = width >= indent + narrowest_column && indent + width_of(text) > width;
  std::size_t column = indent;
  bool after_space = false;
  if (!wraps) {
    for (const auto& span : text) add_styled(line, span, stream);
  }
  for (auto piece : wraps ? break_into_words(text) : Text{}) {
    const bool may_break = after_space || piece.text.starts_with(' ');
    after_space = piece.text.ends_with(' ');
    if (may_break && column > indent && column + width_of_span(piece) > width) {
      line.append("\n").append(indent, ' ');
      piece.text = trim(piece.text);
      column = indent;
    }
    add_styled(line, piece, stream);
    column += width_of_span(piece);
  }
  line.erase(line.find_last_not_of(' ') + 1);
  os::write(stream, line += '\n');
}

void Console::print_paragraph(const Text& text) const {
  print();
  print(text);
}

void Console::print_json(const Json& json) const { os::write(Stream::output, json.dump() + "\n"); }

void Console::report(const Span& label, const Diagnostic& diagnostic) {
  end_progress();
  write(Stream::error, {label, " "}, {diagnostic.message});
  const Location where{shorten(diagnostic.where.file), diagnostic.where.line};
  if (!where.file.empty()) write(Stream::error, {dim("  where  ")}, {to_string(where)});
  if (!diagnostic.cause.empty()) write(Stream::error, {dim("  cause  ")}, {diagnostic.cause});
  if (!diagnostic.fix.empty()) write(Stream::error, {dim("  fix    ")}, {diagnostic.fix});
}

void Console::warn(const Diagnostic& diagnostic) { report({"warning:", Style::caution}, diagnostic); }

void Console::fail(const Diagnostic& diagnostic) { report({"error:", Style::bad}, diagnostic); }

void Console::show_progress(std::string_view text) {
  if (!error_is_terminal_) return;
  os::write(Stream::error, fmt::format("\r{}\x1b[K", printable(text)));
  showing_progress_ = true;
}

void Console::end_progress() {
  if (showing_progress_) os::write(Stream::error, "\r\x1b[K");
  showing_progress_ = false;
}

bool Console::is_interactive() { return os::is_terminal(Stream::input) && os::is_terminal(Stream::output); }

bool Console::confirm(std::string_view question) const {
  std::string prompt;
  add_styled(prompt, bold(std::string(question)), Stream::output);
  os::write(Stream::output, prompt + " [y/N] ");
  os::flush_output();
  const std::string reply = lower(trim(os::read_line()));
  return reply == "y" || reply == "yes";
}

Span Console::bar(std::int64_t part, std::int64_t whole, int columns) const {
  constexpr std::array eighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const double share = static_cast<double>(part) / static_cast<double>(std::max<std::int64_t>(whole, 1));
  const int length = std::max(1, static_cast<int>(share * columns * 8));
  std::string text;
  for (int i = 0; i < length / 8; ++i) text += unicode_ ? "█" : "#";
  return {text + (unicode_ ? eighths.at(length % 8) : text.empty() ? "." : ""), Style::bar};
}

std::string Console::shorten(std::string_view path) const {
  const os::NativePath file(path);
  const bool in_home = home_.is_absolute() && !home_.is_root() && file.is_within(home_);
  return (in_home ? os::NativePath("~") / file.relative_to(home_) : file).str();
}

}  // namespace m2doctor
