#include "cli/dispatch.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/command_line.hpp"
#include "cli/completion.hpp"
#include "cli/help.hpp"

namespace m2doctor {

ExitCode dispatch(const Strings& words, os::Host host, Console& console) {
  if (!words.empty() && words.front() == completion_word) {
    print_completions({words.begin() + 1, words.end()}, host, console);
    return ExitCode::fine;
  }
  CommandLine line = split_command_line(words);
  const Command& chosen = *line.command;
  Arguments arguments = line.arguments();
  const std::string color = arguments.choice("color", {"auto", "always", "never"});
  console.set_color(color == "auto" ? Color::automatic : color == "always" ? Color::always : Color::never);

  if (line.asks_for_help || arguments.has("help")) {
    line.name ? print_help(console, chosen) : print_help(console);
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
  Context context(console, std::move(arguments), read_launch(std::move(host), std::move(line.maven_flags)));
  return chosen.run(context);
}

}  // namespace m2doctor
