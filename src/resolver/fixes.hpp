#pragma once

#include "resolver/session.hpp"

namespace m2doctor {

/// Adds the smallest changes that would help, going by the finished answer's steps. The likeliest comes first.
void suggest_fixes(Session& session);

}  // namespace m2doctor
