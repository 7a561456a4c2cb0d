#pragma once

#include "cli/command.hpp"

namespace m2doctor {

/// Parses a command line, and runs its command.
ExitCode dispatch(const Strings& words, os::Host host, Console& console);

}  // namespace m2doctor
