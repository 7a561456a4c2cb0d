#pragma once

#include <string>
#include <vector>

#include "issue/issue.hpp"
#include "maven/resolver/answer.hpp"
#include "maven/settings/summary.hpp"
#include "ops/environment.hpp"
#include "store/change/trash.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

/// The part of the repository that has one origin, group or prefix.
struct Share {
  std::string name;
  Amount amount;
  std::int64_t versions = 0;
  bool only_installs = true;
};

/// The totals of the repository.
struct Overview {
  Amount total;
  Amount other_files;  ///< Those that Maven did not write.
  std::int64_t versions = 0;
  /// Largest first. Groups are shortened to their first segments. The flat layout is the prefix with an empty name.
  std::vector<Share> by_origin, by_group, by_prefix;
  Share installed_snapshots;
  std::vector<Answer> blocked;
};

/// Space that one command would free.
struct Saving {
  enum class Kind { installed_snapshots, unused_prefix, trash };
  Kind kind;
  std::int64_t bytes;
  std::string prefix;
};

struct StatusResult {
  Overview overview;
  std::vector<Diagnostic> unreadable;  ///< What the scan could not read.
  Issues issues;
  std::vector<Saving> savings;  ///< Largest first.
  std::vector<Change> unfinished_changes;
  bool is_change_running = false;
  std::vector<SummaryLine> configuration;
};

/// An overview of the repository and of Maven's configuration.
StatusResult status(const Environment& environment);

}  // namespace m2doctor
