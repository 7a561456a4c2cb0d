#pragma once

#include <string_view>

#include "base/text.hpp"

// Finds the name that someone meant to type.
namespace m2doctor {

/// Up to three of `candidates` that `typed` may have meant, closest first. For suggestions, so it is generous.
Strings similar_names(std::string_view typed, const Strings& candidates);

/// Whether two names differ only in case, or by one letter that is swapped, added, dropped or replaced in a long word.
/// For a diagnosis, so it is strict: `lib-a` is not a typo of `lib-b`, and `lang3` is not a typo of `lang`.
bool is_typo(std::string_view typed, std::string_view meant);

}  // namespace m2doctor
