#include "cli/command_line.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"

namespace m2doctor {
namespace {

bool takes_value(std::string_view word) { return !placeholder_of(word).empty(); }

/// Takes the first word that is neither a flag nor a flag's value.
std::optional<std::string> take_name(Strings& words) {
  for (std::size_t i = 0; i < words.size(); i += takes_value(words[i]) ? 2 : 1) {
    if (words[i].starts_with('-')) continue;
    std::string name = words[i];
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(i));
    return name;
  }
  return std::nullopt;
}

const Command& find_command(const std::string& name) {
  Strings names;
  for (const auto& each : commands()) {
    if (each.name == name) return each;
    names.emplace_back(each.name);
  }
  Strings close = near_misses(name, names);
  if (has(name, ":")) close = {"explain " + shell_quoted(name)};
  throw UsageError({.message = fmt::format("there is no command `{}`", name),
                    .fix = close.empty() ? "choose among " + listed(names, names.size())
                                         : fmt::format("did you mean `m2doctor {}`?", close.front())});
}

}  // namespace

std::string_view placeholder_of(std::string_view word) {
  if (!strip_prefix(word, "--")) return {};
  const auto find_in = [&](const Options& options) {
    const auto found = std::ranges::find(options, word, &Option::name);
    return found == options.end() ? std::string_view{} : found->value;
  };
  for (const auto& each : commands()) {
    if (const auto value = find_in(each.options); !value.empty()) return value;
  }
  return find_in(common_options());
}

Options CommandLine::options() const {
  Options all = common_options();
  all.insert(all.end(), command->options.begin(), command->options.end());
  return all;
}

CommandLine split_command_line(const Strings& words) {
  std::vector<Setting> all;
  for (const auto& word : words) all.push_back({word, command_line_place()});
  CommandLine line;
  for (auto& word : line.maven_flags.take_from(all, takes_value)) line.rest.push_back(std::move(word.value));
  line.name = take_name(line.rest);
  line.asks_for_help = line.name == "help";
  if (line.asks_for_help) line.name = take_name(line.rest);
  line.command = line.name ? &find_command(*line.name) : &commands().front();
  return line;
}

}  // namespace m2doctor
