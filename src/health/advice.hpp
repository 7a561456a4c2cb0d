#pragma once

#include "health/log/log.hpp"
#include "health/problem.hpp"

namespace m2doctor {

/// What one complaint means, and what would help, going by the log alone.
Problem advise(const Complaint& complaint);

/// Whether the subject cannot name any artifact: it holds `${...}`, or the `unknown` that an IDE puts for no version.
bool is_nonsense(const Artifact& subject);

}  // namespace m2doctor
