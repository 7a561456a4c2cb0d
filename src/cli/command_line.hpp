#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"

namespace m2doctor {

/// The words of a command line, sorted by whom they are for.
struct CommandLine {
  MavenFlags maven_flags;
  bool asks_for_help = false;       ///< By the word `help`.
  std::optional<std::string> name;  ///< The command's, if one is given.
  const Command* command = nullptr;
  Strings rest;

  [[nodiscard]] Options options() const;
  [[nodiscard]] Arguments arguments() const { return {rest, options()}; }
};

/// Throws a UsageError if there is no such command.
CommandLine split_command_line(const Strings& words);

/// What help calls the value of one of our flags, of any command. Empty for a switch, and for any other word.
std::string_view placeholder_of(std::string_view word);

}  // namespace m2doctor
