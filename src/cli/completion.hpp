#pragma once

#include "base/text.hpp"
#include "cli/console/console.hpp"

namespace m2doctor {

/// The first argument when a script in completions/ calls the program. It is internal, and may change in any release.
constexpr std::string_view completion_word = "--complete";

/// Prints the completions of the last word, one on each line, with a tab before any description. The first line gives
/// their kind: `words`, `stems` (the shell adds no space), or `files` or `folders` (the shell finds them itself).
void print_completions(Strings words, const os::Host& host, Console& console);

}  // namespace m2doctor
