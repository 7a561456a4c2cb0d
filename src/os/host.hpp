#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/time.hpp"
#include "os/native_path.hpp"

namespace m2doctor::os {

/// What the process inherits, read once at start-up and passed to what needs it.
struct Host {
  std::map<std::string, std::string, std::less<>> variables;
  NativePath working_directory;
  std::string user_name;                        ///< From the password database; empty for a user that is not in it.
  NativePath account_home;                      ///< From the same entry.
  std::string system, system_version, machine;  ///< As `uname -s`, `-r` and `-m` print them.
  std::string node_name;                        ///< As `uname -n` does.
  Time now;

  /// The variable's value; empty if it is not set.
  [[nodiscard]] std::string variable(std::string_view name) const;
  /// Takes `NAME=value`.
  void add_variable(std::string_view entry);
  /// The real path of a program on `PATH`.
  [[nodiscard]] std::optional<NativePath> find_program(std::string_view name) const;
};

Host this_host();

}  // namespace m2doctor::os
