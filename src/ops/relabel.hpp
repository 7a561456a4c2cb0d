#pragma once

#include "ops/change_session.hpp"
#include "store/planners/repository_names.hpp"

namespace m2doctor {

struct RelabelOptions {
  std::string old_id, new_id;  ///< If they are equal, adds the plain id next to the hashed one of Maven 3.10.
  bool drop_old = false;
};

/// What Maven will now accept as downloaded from the new id, and did not before.
struct RelabelCounts {
  Amount artifacts;
  std::int64_t metadata_files = 0;
};

struct RelabelRequest : ChangeRequest {
  RelabelOptions options;
};

struct RelabelResult : ChangeResult {
  RelabelCounts counts;
  std::optional<std::string> evidence;  ///< Why the two ids are the same repository, if anything shows that.
};

/// Records files from one repository id as also downloaded from another, in the form that each Maven version reads.
/// Throws a UsageError for an id that cannot be used.
RelabelResult relabel(const Environment& environment, const RelabelRequest& request,
                      const Confirm<RelabelResult>& confirm);

/// Adds the same to a larger plan.
RelabelCounts plan_relabel(PlanBuilder& builder, const Catalog& catalog, const Selection& selection,
                           const RelabelOptions& options, const RepositoryNames& names);

}  // namespace m2doctor
