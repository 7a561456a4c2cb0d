#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "maven/layout.hpp"

// Tells a split prefix from a group in a path such as `shop/fix/cart/org/acme`.
namespace m2doctor {

/// What the folders below one group's path say about it.
struct GroupEvidence {
  std::string declared;  ///< The group, as metadata or a POM has it; empty if none did.
  bool declared_by_install = false;
  bool is_prefix = false;  ///< The path has a `.meta` of Resolver's, so it is a prefix and no group.
};

struct Placement {
  std::string prefix;
  std::string group;  ///< Empty for a prefix's own files.
  /// False where a folder of the group has a dot in its name, as a person's backup may, and Maven's never do.
  bool is_mavens = true;
};

struct PrefixHints {
  SplitLayout layout;       ///< As configured.
  Strings repository_keys;  ///< Configured, or seen in tracking files.
};

/// `group_in_a_pom` reads one POM below a path, and is asked only where nothing cheaper settles the matter.
std::map<std::string, Placement> discover_prefixes(
    const std::map<std::string, GroupEvidence>& groups, const PrefixHints& hints,
    const std::function<std::string(const std::string&)>& group_in_a_pom);

}  // namespace m2doctor
