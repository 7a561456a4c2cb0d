#include "cli/command.hpp"

namespace m2doctor {

Command forget_command() { return {.name = "forget"}; }

}  // namespace m2doctor
