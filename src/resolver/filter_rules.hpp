#pragma once

#include <optional>
#include <string_view>

#include "base/text.hpp"

// The formats of the two remote repository filters.
namespace m2doctor {

/// The paths of a `prefixes-ID.txt`, sorted. Resolver 2 is `strict`: it disregards a file without the right first line,
/// or with an odd entry.
std::optional<Strings> parse_prefixes(std::string_view text, bool strict);
/// Unless `any_counts`, a prefix counts only if no longer one starts with it.
bool prefixes_allow(const Strings& prefixes, std::string_view path, bool any_counts);

/// A `groupId-ID.txt` lists groups. With `patterns`, as in Resolver 2, a group takes its subgroups unless it follows
/// `=`, `!` denies, `*` is every group, and the most specific line wins.
bool group_rules_allow(std::string_view text, std::string_view group, bool patterns);

}  // namespace m2doctor
