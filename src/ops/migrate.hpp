#pragma once

#include <map>
#include <set>

#include "ops/change_session.hpp"

namespace m2doctor {

struct MigrateRequest : ChangeRequest {
  bool to_split = true;  ///< Otherwise to the flat layout.
};

struct MigrationSummary {
  std::map<std::pair<RepoPath, RepoPath>, Amount> routes;  ///< The moved artifacts, by old and new prefix.
  std::set<RepoPath> other_prefixes;      ///< Prefixes that belong to neither layout, and are not moved.
  std::set<std::string> ids_without_url;  ///< Repositories whose folder name depends on a URL that is not known.
};

struct MigrateResult : ChangeResult {
  SplitLayout layout;  ///< The target, which Maven must be configured to use.
  MigrationSummary summary;
};

/// Moves files to their place in the other layout, by their recorded origin. A file that conflicts is not moved.
MigrateResult migrate(const Environment& environment, const MigrateRequest& request,
                      const Confirm<MigrateResult>& confirm);

}  // namespace m2doctor
