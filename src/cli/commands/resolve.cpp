#include "cli/command.hpp"

namespace m2doctor {

Command resolve_command() { return {.name = "resolve"}; }

}  // namespace m2doctor
