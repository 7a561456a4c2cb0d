#pragma once

#include "cli/context/context.hpp"
#include "store/selection/selection.hpp"

// SELECTION on the command line.
namespace m2doctor {

/// The first `own_operands` belong to the command, and the other operands are patterns. Throws a UsageError.
Selection read_selection(const Context& context, std::size_t own_operands = 0);

/// The selection as one would type it, quoted for a shell.
std::string selection_words(const Arguments& arguments);

void print_no_match(const Console& console, const Strings& hints, const Text& headline = {"Nothing matches."});

}  // namespace m2doctor
