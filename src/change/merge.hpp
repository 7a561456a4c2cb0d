#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>

// Taking a change back in a file that Maven, or a later change, has written to since.
namespace m2doctor {

using Entries = std::set<std::string, std::less<>>;

struct Merge {
  std::string file;
  std::optional<std::string> present;
  std::string old;    ///< As it was before the change; empty if the change made it.
  Entries retracted;  ///< What the change added.
};

using NameTest = std::function<bool(std::string_view)>;

// Each gives nothing if the present file is right as it is, and throws an Error if either cannot be read.

/// Brings back the old keys of those files that `is_there`.
std::optional<std::string> merge_record(const Merge& sides, const NameTest& is_there);
/// Brings back each old version that `returns`.
std::optional<std::string> merge_version_list(const Merge& sides, const NameTest& returns);

bool is_version_list(std::string_view bytes);

}  // namespace m2doctor
