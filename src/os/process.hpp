#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "os/host.hpp"

namespace m2doctor::os {

struct Process {
  int id = 0;
  Strings arguments;
  bool is_ancestor = false;  ///< Of this process.

  /// What it inherited, as far as we may see that. `ours` gives the machine and the time.
  [[nodiscard]] Host host(const Host& ours) const;
  /// The path by which we reach what it calls `path`, which differs if it runs in a container.
  [[nodiscard]] std::string reach(const std::string& path) const;
  [[nodiscard]] bool has_file_open_in(const std::string& real_folder) const;
};

/// All other processes that `/proc` shows; none where there is no such thing.
std::vector<Process> other_processes();

struct ProgramResult {
  bool succeeded = false;
  std::string output;  ///< Standard output; after a failure, standard error.
};

/// Runs a program from `PATH` to its end, with no shell and no input. Throws if it cannot be started.
ProgramResult run_program(const Strings& arguments);

}  // namespace m2doctor::os
