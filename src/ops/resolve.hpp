#pragma once

#include "maven/build/build.hpp"
#include "ops/environment.hpp"

namespace m2doctor {

/// A dry run of a build: what Maven would read, what it would download, and whether it would fail.
Build resolve_build(const Environment& environment, const BuildRequest& request);

}  // namespace m2doctor
