#pragma once

#include <set>

#include "ops/change_session.hpp"

namespace m2doctor {

/// What to remove. Policies add up, and none removes a release that cannot be downloaded again.
struct PrunePolicies {
  bool installed_snapshots = false, old_builds = false, temporary_files = false;
  std::optional<std::size_t> keep_versions;
  std::optional<Duration> unused_for;
  std::optional<std::int64_t> max_size;          ///< The whole change then bypasses the trash.
  std::vector<os::NativePath> git_repositories;  ///< The installs of their deleted branches are removed.
  Strings projects, goals;                       ///< The downloads that these builds do not need are removed.
};

struct PruneRequest : ChangeRequest {
  PrunePolicies policies;
};

struct PruneResult : ChangeResult {
  std::set<std::string> only_copies;  ///< The versions that are kept only because they cannot be downloaded again.
  std::int64_t excess = 0;            ///< By how much the repository will still exceed `max_size`.
  Strings may_fetch_more;             ///< The plugins of `projects` that may download more than we can see.
};

PruneResult prune(const Environment& environment, const PruneRequest& request, const Confirm<PruneResult>& confirm);

struct PruneEstimate {
  std::optional<Amount> freed;
  std::string cause;  ///< Why `freed` is unknown.
};

/// What each of `alternatives` would free on its own. Changes nothing. They must not use `max_size` or
/// `git_repositories`.
std::vector<PruneEstimate> estimate_pruning(const Environment& environment, const Selection& selection,
                                            const std::vector<PrunePolicies>& alternatives);

}  // namespace m2doctor
