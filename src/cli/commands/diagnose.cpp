#include "cli/command.hpp"

namespace m2doctor {

Command diagnose_command() { return {.name = "diagnose"}; }

}  // namespace m2doctor
