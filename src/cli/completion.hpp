#pragma once

#include "base/text.hpp"
#include "cli/console.hpp"

namespace m2doctor {

/// What the scripts in completions/ put first on the command line. It is theirs alone, and no part of the contract.
constexpr std::string_view completion_word = "--complete";

/// Prints what can take the place of the last word. The first line says how to treat the rest: `words`, `stems` (which
/// may go on, so no space follows), or `files` and `folders`, which the shell finds itself. A tab precedes a
/// description.
void print_completions(Strings words, const os::Host& host, Console& console);

}  // namespace m2doctor
