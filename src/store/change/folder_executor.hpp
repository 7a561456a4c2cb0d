#pragma once

#include <atomic>

#include "store/change/trash.hpp"

// Checks and applies the edits of one folder.
namespace m2doctor {

Error changed_meanwhile(const os::Directory& root, const RepoPath& path);

/// Throws unless every file is as the planner saw it and the folder can be changed.
void check_batch(const os::Directory& root, const Batch& batch);

/// Checks each file again just before its edit, and counts the edits in `done`. Without a `change`, uses no trash.
void execute_batch(const os::Directory& root, const Batch& batch, const Change* change, std::atomic<std::size_t>& done);

}  // namespace m2doctor
