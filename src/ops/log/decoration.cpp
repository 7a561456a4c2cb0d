#include "ops/log/decoration.hpp"

#include <array>

#include "base/text.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;
using Pair = std::pair<View, View>;

constexpr std::array replacements{
    Pair{"&gt;", ">"},  Pair{"&lt;", "<"},   Pair{"&amp;", "&"},    Pair{"&quot;", "\""}, Pair{"&#x27;", "'"},
    Pair{"&#39;", "'"}, Pair{"&apos;", "'"}, Pair{"&nbsp;", " "},   Pair{"<br/>", "\n"},  Pair{"<br />", "\n"},
    Pair{"<br>", "\n"}, Pair{"`", ""},       Pair{"\xC2\xA0", " "}, Pair{"‘", "'"},       Pair{"’", "'"}};

/// What the escape byte can become when a log is pasted.
constexpr std::array<View, 6> escapes{"\x1b", "\xEF\xBF\xBD", "←", "␛", "^[", ""};

// What can come before Maven's own text on a line. `9` is a digit, `+` any number of further digits, and `A` a letter.
constexpr std::array<View, 17> prefix_shapes{
    "9999-99-99T99:99:99.+Z ",        // GitHub Actions, Azure, GitLab
    "9999-99-99T99:99:99Z ",          //
    "99A ",                           // GitLab's stream
    "[9999-99-99T99:99:99.+Z] ",      // Jenkins
    "99:99:99  ",                     //
    "99:99:99.999 ",                  //
    "*99:99:99* ",                    // Jenkins through Jira
    "build\t99-AAA-9999 99:99:99\t",  // Bamboo
    "error\t99-AAA-9999 99:99:99\t",  //
    "9999-99-99 99:99:99,999 ",       // Loggers
    "99:99:99:999 ",                  //
    "99:99:99 ",                      //
    "#9+ 9+.9+ ",                     // BuildKit
    "9+.999 ",                        // BuildKit's summary
    "9+>  ",                          // Parallel runs
    "> ",                             // Quoting
    "99A+",                           // GitLab's continued line, whose `+` is no digit
};
/// If a line end was lost, a timestamp can directly follow a version's digits. Only the first shapes, which start with
/// a fixed number of characters, are recognised there.
constexpr std::size_t shapes_with_a_time = 12;
constexpr std::size_t longest_prefix = 40;

/// The length of the prefix of that shape at the start of `text`, or 0.
std::size_t length_of(View shape, View text) {
  std::size_t at = 0;
  for (const char& wanted : shape) {
    if (wanted == '+' && &wanted != &shape.back()) {
      while (at < text.size() && is_digit(text[at])) ++at;
      continue;
    }
    if (at == text.size()) return 0;
    const char c = text[at++];
    if (c != wanted && !(wanted == '9' && is_digit(c)) && !(wanted == 'A' && is_letter(c))) return 0;
  }
  return at;
}

/// The length of the colour code at the start of `text`, or 0.
std::size_t colour_code_length(View text) {
  for (const View escape : escapes) {
    if (!text.starts_with(escape) || text.substr(escape.size(), 1) != "[") continue;
    const std::size_t last = text.find_first_not_of("0123456789;", escape.size() + 1);
    if (last == View::npos) return 0;
    if (escape == "\x1b") return is_letter(text[last]) ? last + 1 : 0;
    // A bare `[m` may also start `[main]`.
    const bool starts_a_word = last == 1 && text.size() > 2 && text[2] >= 'a' && text[2] <= 'z';
    return text[last] == 'm' && !starts_a_word ? last + 1 : 0;
  }
  return 0;
}

constexpr auto may_start_markup = [] {
  std::array<bool, 256> table{};
  for (int c = 0; c < ' '; ++c) table.at(c) = c != '\t';
  for (const char c : View("[&<`^\xC2\xE2\xEF")) table.at(static_cast<unsigned char>(c)) = true;
  return table;
}();

/// Takes at least one byte off `rest`.
void take_markup(View& rest, std::string& clean) {
  if (const auto length = colour_code_length(rest); length > 0) return rest.remove_prefix(length);
  for (const auto& [markup, meaning] : replacements) {
    if (markup.front() != rest.front() || !strip_prefix(rest, markup)) continue;
    clean += meaning;
    return;
  }
  clean += static_cast<unsigned char>(rest.front()) < ' ' ? ' ' : rest.front();
  rest.remove_prefix(1);
}

std::size_t end_of_logger_name(View text, std::size_t start) {
  constexpr std::size_t longest_name = 200;
  const View rest = text.substr(start, longest_name);
  const std::size_t end = rest.find(' ', rest.find_first_not_of(' '));
  return end != View::npos && rest.substr(end, 2) == " -" ? start + end + 2 : start;
}

std::optional<LogLevel> level_named(View word) {
  if (word == "INFO") return LogLevel::info;
  if (word == "DEBUG" || word == "TRACE") return LogLevel::debug;
  if (word == "ERROR" || word == "WARNING" || word == "WARN" || word == "FATAL") return LogLevel::problem;
  return std::nullopt;
}

}  // namespace

void remove_markup(View line, std::string& clean) {
  clean.clear();
  while (!line.empty()) {
    const auto* next = std::ranges::find_if(line, [](unsigned char c) { return may_start_markup[c]; });
    clean.append(line.begin(), next);
    line.remove_prefix(next - line.begin());
    if (!line.empty()) take_markup(line, clean);
  }
}

View without_first_prefix(View line) {
  for (const View shape : prefix_shapes) {
    if (const std::size_t length = length_of(shape, line); length > 0) return line.substr(length);
  }
  return line;
}

View without_prefixes(View line) {
  for (View rest = without_first_prefix(line); rest.size() < line.size(); rest = without_first_prefix(line))
    line = rest;
  return line;
}

std::size_t find_joined_timestamp(View line) {
  constexpr std::size_t date_length = View("9999-99-99").size();
  // The line's own timestamp may come after the `>` of quoted text.
  for (auto at = line.find('T', longest_prefix - date_length); at != View::npos; at = line.find('T', at + 1)) {
    std::size_t start = at - date_length;
    if (length_of("9999-99-99T99:99:99.+Z", line.substr(start)) == 0) continue;
    if (line[start - 1] == '[') --start;
    return start;
  }
  return line.size();
}

View without_trailing_timestamp(View text) {
  for (std::size_t at = text.size() - std::min(text.size(), 2 * longest_prefix); at < text.size(); ++at) {
    const View tail = text.substr(at);
    const auto starts_it = [&](View shape) { return shape.size() > 4 && length_of(shape, tail) > 0; };
    if (std::any_of(prefix_shapes.begin(), prefix_shapes.begin() + shapes_with_a_time, starts_it) &&
        trim(without_prefixes(tail)).empty()) {
      return text.substr(0, at);
    }
  }
  return text;
}

std::optional<LevelTag> find_level_tag(View text) {
  constexpr std::size_t longest_word = 8;
  // The web view of GitHub Actions writes these in place of the tag.
  for (const View word : {"Error: ", "Warning: "}) {
    if (text.starts_with(word)) return LevelTag{LogLevel::problem, 0, word.size()};
  }
  for (auto close = text.find(']'); close != View::npos; close = text.find(']', close + 1)) {
    const View before = text.substr(close - std::min(close, longest_word), std::min(close, longest_word));
    if (const auto open = before.rfind('['); open != View::npos) {
      const View word = before.substr(open + 1);
      if (const auto level = level_named(word)) return LevelTag{*level, close - word.size() - 1, close + 1};
    }
    // `DATE [thread] ERROR class - `
    const View after = text.substr(std::min(close + 2, text.size()), longest_word);
    const View word = after.substr(0, after.find(' '));
    const auto level = level_named(word);
    if (!level || text[close + 1] != ' ') continue;
    return LevelTag{*level, std::min(text.rfind('[', close), close), end_of_logger_name(text, close + 2 + word.size())};
  }
  return std::nullopt;
}

}  // namespace m2doctor
