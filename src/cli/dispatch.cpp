#include "cli/dispatch.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "cli/help.hpp"

namespace m2doctor {
namespace {

/// Whether the word is one of our flags, of any command, that the next word belongs to.
bool takes_value(std::string_view word) {
  const auto is_named = [&](const Option& option) { return !option.value.empty() && word.substr(2) == option.name; };
  return word.starts_with("--") &&
         (std::ranges::any_of(common_options(), is_named) || std::ranges::any_of(commands(), [&](const Command& each) {
            return std::ranges::any_of(each.options, is_named);
          }));
}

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

Strings take_maven_flags(const Strings& words, MavenFlags& flags) {
  std::vector<Setting> all;
  for (const auto& word : words) all.push_back({word, {"command line"}});
  Strings ours;
  for (auto& word : flags.take_from(all, takes_value)) ours.push_back(std::move(word.value));
  return ours;
}

}  // namespace

ExitCode dispatch(const Strings& words, os::Host host, Console& console) {
  MavenFlags maven_flags;
  Strings ours = take_maven_flags(words, maven_flags);
  auto name = take_name(ours);
  const bool help_by_name = name == "help";
  if (help_by_name) name = take_name(ours);
  const Command& chosen = name ? find_command(*name) : commands().front();

  Options options = common_options();
  options.insert(options.end(), chosen.options.begin(), chosen.options.end());
  Arguments arguments(ours, options);
  const std::string color = arguments.choice("color", {"auto", "always", "never"});
  console.set_color(color == "auto" ? Color::automatic : color == "always" ? Color::always : Color::never);

  if (help_by_name || arguments.has("help")) {
    name ? print_help(console, chosen) : print_help(console);
    return ExitCode::fine;
  }
  if (arguments.has("version")) {
    console.print({"m2doctor " M2DOCTOR_VERSION});
    return ExitCode::fine;
  }
  if (arguments.operands().size() > chosen.most_operands) {
    throw UsageError(
        {.message = fmt::format("`{}` is one argument too many", arguments.operands()[chosen.most_operands]),
         .fix = fmt::format("the form is `{}`", trim(fmt::format("m2doctor {} {}", chosen.name, chosen.operands)))});
  }
  Context context(console, std::move(arguments), read_launch(std::move(host), std::move(maven_flags)));
  return chosen.run(context);
}

}  // namespace m2doctor
