#include "maven/launcher/mavenrc.hpp"

#include <array>

namespace m2doctor {
namespace {

/// Linux cannot start a program if an environment variable is longer than this.
constexpr std::size_t longest_word = std::size_t{128} * 1024;

constexpr bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

std::string_view leading_name(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, is_name_character)};
}

/// One command of a script, with its variables expanded.
struct Command {
  Strings words;
  bool plain = true;  ///< It can be evaluated without a real shell.
};

class CommandReader {
 public:
  CommandReader(std::string_view script, const ShellVariables& variables) : rest_(script), variables_(variables) {}

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] int line() const { return line_; }

  Command next() {
    command_ = {};
    while (!rest_.empty()) {
      const char c = rest_.front();
      if (c == '#') {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else if (is_space(c) || c == ';') {
        take();
        if (c == '\n' || c == ';') break;
      } else if (rest_.starts_with("\\\n")) {
        take();
        take();
      } else {
        command_.words.push_back(take_word());
      }
    }
    return command_;
  }

 private:
  char take() {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    line_ += c == '\n' ? 1 : 0;
    return c;
  }

  std::string take_word() {
    std::string word;
    char quote = 0;
    while (!rest_.empty() && (quote != 0 || !(is_space(rest_.front()) || rest_.front() == ';'))) {
      const char c = take();
      if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
        quote = quote == 0 ? c : '\0';
      } else {
        word += quote == '\'' ? std::string(1, c) : interpret(c, quote != 0, word);
      }
      if (word.size() > longest_word) {
        word.clear();
        command_.plain = false;
      }
    }
    return word;
  }

  std::string interpret(char c, bool quoted, std::string_view before) {
    if (c == '$') return take_variable();
    if (c == '\\' && !rest_.empty() && (!quoted || has("$`\"\\\n", rest_.substr(0, 1)))) {
      const char escaped = take();
      return escaped == '\n' ? "" : std::string(1, escaped);
    }
    if (c == '~' && !quoted && before.size() == leading_name(before).size() + 1 && before.ends_with('=')) {
      return variables_.value("HOME");
    }
    if (c == '`' || (!quoted && has("()|&<>", {&c, 1}))) command_.plain = false;
    return {c};
  }

  /// `$NAME`, `${NAME}` or `${NAME:-text}`, after the dollar sign.
  std::string take_variable() {
    const bool braced = strip_prefix(rest_, "{");
    const auto name = leading_name(rest_);
    rest_.remove_prefix(name.size());
    std::string value = variables_.value(name);
    if (braced && strip_prefix(rest_, ":-")) {
      const auto fallback = rest_.substr(0, rest_.find_first_of("}$`\"'\n"));
      rest_.remove_prefix(fallback.size());
      if (value.empty()) value = fallback;
    }
    if (name.empty() || (braced && !strip_prefix(rest_, "}"))) command_.plain = false;
    return value;
  }

  std::string_view rest_;
  const ShellVariables& variables_;
  Command command_;
  int line_ = 1;
};

bool is_assignment(std::string_view word) {
  const auto name = leading_name(word);
  return !name.empty() && word.substr(name.size()).starts_with('=');
}

int depth_change(const Strings& words) {
  constexpr std::array<std::string_view, 5> openers{"if", "case", "for", "while", "until"};
  constexpr std::array<std::string_view, 3> closers{"fi", "esac", "done"};
  const auto& first =
      words.size() > 1 && (words[0] == "then" || words[0] == "else" || words[0] == "do") ? words[1] : words[0];
  const auto opened =
      std::ranges::count_if(words, [](const auto& word) { return word == "{" || word.ends_with("(){"); });
  return static_cast<int>(opened - std::ranges::count(words, "}")) + (contains(openers, first) ? 1 : 0) -
         (contains(closers, first) ? 1 : 0);
}

/// False if the command is anything but assignments, with or without `export`.
bool apply(const Command& command, const Location& location, ShellVariables& variables) {
  const bool exported = command.words.front() == "export";
  if (!command.plain || !(exported || std::ranges::all_of(command.words, is_assignment))) return false;
  for (const auto& word : command.words) {
    const std::string name(leading_name(word));
    if (exported) {
      std::erase(variables.unexported, name);
    } else if (variables.all.find(name) == nullptr) {
      variables.unexported.push_back(name);
    }
    if (is_assignment(word)) variables.all.define(word, "", location);
  }
  return true;
}

}  // namespace

std::optional<Location> apply_assignments(std::string_view script, std::string_view file, ShellVariables& variables) {
  std::optional<Location> first_skipped;
  int depth = 0;
  for (CommandReader reader(script, variables); !reader.done();) {
    const Location location{std::string(file), reader.line()};
    const Command command = reader.next();
    if (command.words.empty() || (depth == 0 && apply(command, location, variables))) continue;
    depth = std::max(0, depth + depth_change(command.words));
    if (!first_skipped) first_skipped = location;
  }
  return first_skipped;
}

}  // namespace m2doctor
