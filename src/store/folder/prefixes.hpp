#pragma once

#include <functional>
#include <map>
#include <string>

#include "base/text.hpp"
#include "maven/format/layout.hpp"

// Finds where the split prefix ends and the group starts in a path such as `shop/fix/cart/org/acme`.
namespace m2doctor {

/// What the folders below one group's path say about it.
struct GroupEvidence {
  std::string declared;  ///< The group, as metadata or a POM has it; empty if none did.
  bool declared_by_install = false;
  bool is_prefix = false;  ///< The path has Resolver's `.meta` folder, so it is a prefix and not a group.
};

struct Placement {
  RepoPath prefix;
  std::string group;  ///< Empty for a prefix's own files.
  /// False where a folder of the group has a dot in its name, as a backup may. Maven never writes such a folder.
  bool belongs_to_maven = true;
};

struct PrefixHints {
  SplitLayout layout;       ///< As configured.
  Strings repository_keys;  ///< Configured, or seen in tracking files.
};

/// `group_in_a_pom` reads one POM below a path, and is called only if nothing cheaper gives the answer.
std::map<RepoPath, Placement> discover_prefixes(const std::map<RepoPath, GroupEvidence>& groups,
                                                const PrefixHints& hints,
                                                const std::function<std::string(const RepoPath&)>& group_in_a_pom);

}  // namespace m2doctor
