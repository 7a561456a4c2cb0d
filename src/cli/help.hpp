#pragma once

#include "cli/command.hpp"

namespace m2doctor {

void print_help(const Console& console);
void print_help(const Console& console, const Command& described);

}  // namespace m2doctor
