#pragma once

#include "issue/issue.hpp"
#include "ops/change_session.hpp"

namespace m2doctor {

/// Adds the automatic fixes of these issues to a plan. It never removes an artifact that is installed or untracked.
void plan_fixes(const Environment& environment, PlanBuilder& builder, const Issues& issues);

struct RepairResult : ChangeResult {
  Issues issues;  ///< All that `check` found, including those that must be fixed by hand.
  bool matches_nothing = false;
};

/// Runs `check`, and applies the automatic fixes as one change.
RepairResult repair(const Environment& environment, const ChangeRequest& request, const Confirm<RepairResult>& confirm);

}  // namespace m2doctor
