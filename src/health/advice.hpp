#pragma once

#include "health/log/log.hpp"
#include "health/problem.hpp"

namespace m2doctor {

/// What one complaint means, and what would help, going by the log alone.
Problem advise(const Complaint& complaint);

/// Whether the subject cannot name any artifact: it holds `${...}`, or the `unknown` that an IDE puts for no version.
bool is_nonsense(const Artifact& subject);

/// `m2doctor VERB group:artifact:version`, as far as the subject has those.
std::string command_for(std::string_view verb, const Artifact& subject);

}  // namespace m2doctor
