#pragma once

#include "cli/context.hpp"
#include "index/selection.hpp"

// SELECTION on the command line.
namespace m2doctor {

/// The selection's flags, followed by a command's own.
Options with_selection_options(const Options& own);

/// The operands are its patterns, but for the first few that a command has for itself. Throws a UsageError.
Selection read_selection(const Context& context, std::size_t own_operands = 0);

/// Those of `options` that were given, as one would type them.
std::string option_words(const Arguments& arguments, const Options& options);

/// The selection as one would type it, quoted for a shell.
std::string selection_words(const Arguments& arguments);

void print_no_match(const Console& console, const Strings& hints);

}  // namespace m2doctor
