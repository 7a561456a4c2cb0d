#pragma once

#include <vector>

#include "config/configuration.hpp"
#include "resolver/answer.hpp"
#include "resolver/files.hpp"

namespace m2doctor {

/// What Maven would do for one artifact at the start of a run, and why. Reads only the few files that Maven would.
Answer resolve(const Artifact& artifact, const std::vector<RemoteRepository>& repositories, const Configuration& config,
               const Files& files, Time now);

}  // namespace m2doctor
