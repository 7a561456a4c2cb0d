#include "cli/command.hpp"

namespace m2doctor {

Command check_command() { return {.name = "check"}; }

}  // namespace m2doctor
