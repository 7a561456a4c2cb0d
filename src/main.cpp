#include <fmt/format.h>

#include "cli/command_line.hpp"
#include "cli/completion.hpp"
#include "cli/help.hpp"

namespace m2doctor {
namespace {

/// Parses a command line, and runs its command.
ExitCode dispatch(const Strings& words, os::Host host, Console& console) {
  if (!words.empty() && words.front() == completion_word) {
    print_completions({words.begin() + 1, words.end()}, host, console);
    return ExitCode::fine;
  }
  CommandLine line = split_command_line(words);
  const Command& chosen = *line.command;
  Arguments arguments = line.arguments();
  const std::string color = arguments.choice(flag::color);
  console.set_color(color == "auto" ? Color::automatic : color == "always" ? Color::always : Color::never);

  if (line.asks_for_help || arguments.has(flag::help)) {
    line.name ? print_help(console, chosen) : print_help(console);
    return ExitCode::fine;
  }
  if (arguments.has(flag::version)) {
    console.print({"m2doctor " M2DOCTOR_VERSION});
    return ExitCode::fine;
  }
  if (const Operands& form = chosen.operands;
      form.more == ValueKind::none && arguments.operands().size() > form.first.size()) {
    throw UsageError({.message = fmt::format("too many arguments: `{}`", arguments.operands()[form.first.size()]),
                      .fix = fmt::format("the usage is `m2doctor {}`", usage_of(chosen))});
  }
  Context context(console, std::move(arguments), read_invocation(std::move(host), std::move(line.maven_flags)));
  return chosen.run(context);
}

}  // namespace
}  // namespace m2doctor

int main(int argc, char** argv) {
  using namespace m2doctor;
  os::prepare_streams();
  const os::Host host = os::this_host();
  Console console(host);
  ExitCode code = ExitCode::not_done;
  try {
    const ExitCode result = dispatch({argv + 1, argv + argc}, host, console);
    os::flush_output();
    code = result;
  } catch (const UsageError& error) {
    console.fail(error.diagnostic());
    code = ExitCode::wrong_usage;
  } catch (const Error& error) {
    if (!os::output_pipe_is_closed()) console.fail(error.diagnostic());
  } catch (const std::bad_alloc&) {
    console.fail({.message = "out of memory"});
  } catch (const std::exception& error) {
    console.fail({.message = "an unexpected error stopped the command", .cause = error.what()});
  }
  return static_cast<int>(code);
}
