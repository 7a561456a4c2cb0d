#include "cli/command_line.hpp"

#include <fmt/format.h>

#include <numeric>

#include "base/display.hpp"
#include "base/spelling.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

/// How many words one of our flags takes up, with its value. 0 for any other word.
std::size_t length_of_flag(const Options& options, std::string_view word) {
  const Option* option = find_option(options, word);
  if (option == nullptr) return 0;
  return option->kind == ValueKind::none || has(word, "=") ? 1 : 2;
}

/// Takes the first word that is neither a flag nor a flag's value.
std::optional<std::string> take_name(Strings& words, const Options& options) {
  for (std::size_t i = 0; i < words.size(); i += std::max<std::size_t>(length_of_flag(options, words[i]), 1)) {
    if (words[i].starts_with('-')) continue;
    std::string name = words[i];
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
    return name;
  }
  return std::nullopt;
}

CommandLine split_with(const Strings& words, const Options& ours) {
  CommandLine line;
  for (auto& word : line.maven_flags.take_from(on_command_line(words), std::bind_front(length_of_flag, ours)))
    line.rest.push_back(std::move(word.value));
  line.name = take_name(line.rest, all_options());
  line.asks_for_help = line.name == "help";
  if (line.asks_for_help) line.name = take_name(line.rest, all_options());
  return line;
}

const Command& find_command(const std::string& name) {
  Strings names;
  for (const Command& each : commands) {
    if (each.name == name) return each;
    names.emplace_back(each.name);
  }
  Strings close = similar_names(name, names);
  if (has(name, ":")) close = {"explain " + os::shell_quoted(name)};
  throw UsageError({.message = fmt::format("there is no command `{}`", name),
                    .fix = close.empty() ? "the commands are " + listed(names, names.size())
                                         : fmt::format("did you mean `m2doctor {}`?", close.front())});
}

}  // namespace

const Options& all_options() {
  static const Options all =
      std::accumulate(commands.begin(), commands.end(), flag::for_every_command,
                      [](Options earlier, const Command& next) { return std::move(earlier) + next.options; });
  return all;
}

const Option* find_option(const Options& options, std::string_view word) {
  if (!strip_prefix(word, "--")) return nullptr;
  return find_by(options, &Option::name, before_first(word, '='));
}

CommandLine split_command_line(const Strings& words) {
  // Flags may come before the command's name, so the name has to be found before its flags are known.
  const auto name = split_with(words, all_options()).name;
  const Command& command = name ? find_command(*name) : commands.front().get();
  CommandLine line = split_with(words, flag::for_every_command + command.options);
  line.command = &command;
  return line;
}

}  // namespace m2doctor
