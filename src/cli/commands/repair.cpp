#include "cli/command.hpp"

namespace m2doctor {

Command repair_command() { return {.name = "repair"}; }

}  // namespace m2doctor
