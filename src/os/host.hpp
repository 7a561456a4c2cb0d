#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/time.hpp"

namespace m2doctor::os {

/// What the process inherits, read once at start-up and handed down.
struct Host {
  std::map<std::string, std::string, std::less<>> variables;
  std::string working_directory;
  std::string user_name, account_home;          ///< From the password database; empty for a user that it lacks.
  std::string system, system_version, machine;  ///< As `uname -s`, `-r` and `-m` print them.
  std::string node_name;                        ///< As `uname -n` does.
  Time now;

  /// The variable's value; empty if it is not set.
  [[nodiscard]] std::string variable(std::string_view name) const;
  /// The real path of a program on `PATH`.
  [[nodiscard]] std::optional<std::string> find_program(std::string_view name) const;
};

Host this_host();

/// Makes local times those of a `TZ` value, for the rest of the process. Call it before any thread starts.
void use_time_zone(const std::string& zone);

}  // namespace m2doctor::os
