#pragma once

#include <string>

#include "maven/resolver/session.hpp"

namespace m2doctor {

/// Adds the smallest changes that would help, based on the steps of the finished answer.
void suggest_fixes(Session& session);

/// `group:artifact:version`. A range, `RELEASE` or `LATEST` has no folder of its own, so it is left out.
std::string pattern_of(const Artifact& artifact);

}  // namespace m2doctor
