#pragma once

#include "cli/commands/command.hpp"

namespace m2doctor {

/// `evict SELECTION`
std::string usage_of(const Command& described);

void print_help(const Console& console);
void print_help(const Console& console, const Command& described);

}  // namespace m2doctor
