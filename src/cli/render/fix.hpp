#pragma once

#include <string>

#include "cli/context/context.hpp"
#include "issue/fix.hpp"

// The one place where a fix becomes a sentence and a command line.
namespace m2doctor {

struct ShownFix {
  std::string text;
  std::string command;  ///< Quoted for a shell. Empty if the fix has none.

  bool operator==(const ShownFix&) const = default;
};

ShownFix show_fix(const Context& context, const Fix& fix);
/// Fixes that read the same are shown once.
std::vector<ShownFix> show_fixes(const Context& context, const Fixes& fixes);
Text fix_text(const ShownFix& fix);
Json fix_json(const ShownFix& fix);

/// A pattern or a repository id, as one word of a command line.
std::string pattern_word(std::string_view pattern);

}  // namespace m2doctor
