#pragma once

#include "change/checkout.hpp"
#include "index/selection.hpp"

namespace m2doctor {

/// The install prefixes that are named after branches which the project no longer has. Throws where it cannot tell
/// whose such a prefix is. `named` are the values of `--prefix`, by which a user says what is the project's.
Strings find_dead_prefixes(const Checkout& checkout, const Catalog& catalog, const Strings& named,
                           const SplitLayout& layout);

}  // namespace m2doctor
