#pragma once

#include <optional>
#include <string>

#include "cli/commands/command.hpp"

namespace m2doctor {

/// A command line, split into the command, Maven's flags and our own arguments.
struct CommandLine {
  MavenFlags maven_flags;
  bool asks_for_help = false;       ///< By the word `help`.
  std::optional<std::string> name;  ///< The command's name, if one is given.
  const Command* command = nullptr;
  Strings rest;

  [[nodiscard]] Options options() const { return flag::for_every_command + command->options; }
  [[nodiscard]] Arguments arguments() const { return {rest, options()}; }
};

/// A flag that the command has is ours, even if Maven has one of the same name. Throws a UsageError for an unknown
/// command.
CommandLine split_command_line(const Strings& words);

/// The flags of all commands together.
const Options& all_options();
/// The option that a word such as `--from` or `--from=corp` names, or null.
const Option* find_option(const Options& options, std::string_view word);

}  // namespace m2doctor
