#pragma once

#include <vector>

#include "ops/change_session.hpp"
#include "store/planners/repository_names.hpp"

namespace m2doctor {

/// What is removed from the status files of one folder.
struct Forgotten {
  Entry entry;
  std::int64_t failures = 0, check_times = 0;
};

struct ForgetResult : ChangeResult {
  std::vector<Forgotten> folders;
  Forgotten total;
};

/// Removes cached failures and the times of update checks, so that Maven requests these artifacts again.
/// With an empty selection, it removes all cached failures, and keeps all check times.
ForgetResult forget(const Environment& environment, const ChangeRequest& request, const Confirm<ForgetResult>& confirm);

/// Plans the same for one folder and all repositories.
void forget_in(FolderPlan& edits, const RepositoryNames& names);

}  // namespace m2doctor
