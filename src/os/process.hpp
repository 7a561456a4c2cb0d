#pragma once

#include <string>
#include <vector>

#include "base/text.hpp"
#include "os/host.hpp"

namespace m2doctor::os {

struct Process {
  int id = 0;
  Strings arguments;
  bool is_ancestor = false;  ///< It started m2doctor, directly or through other processes.

  /// Its environment, as far as we are allowed to read it. The machine and the time are copied from `ours`.
  [[nodiscard]] Host host(const Host& ours) const;
  /// Our path for the file that it calls `path`. The two differ if it runs in a container.
  [[nodiscard]] NativePath reach(const NativePath& path) const;
  [[nodiscard]] bool has_file_open_in(const NativePath& real_folder) const;
};

/// All other processes that we can see. Empty where the system does not list them.
std::vector<Process> other_processes();

struct ProgramResult {
  bool succeeded = false;
  std::string output;  ///< Standard output; after a failure, standard error.
};

/// Runs a program from `PATH` and waits for it, with no shell and no input. Throws if it cannot be started.
ProgramResult run_program(const Strings& arguments);

}  // namespace m2doctor::os
