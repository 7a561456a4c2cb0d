#pragma once

#include <string>

#include "config/configuration.hpp"
#include "maven/artifact.hpp"

namespace m2doctor {

/// The artifact that a path in the local repository stands for: its file, a marker or checksum of it, or its version's
/// folder. The path is absolute or relative to the root, and need not exist. Throws a UsageError for any other.
Artifact artifact_at(const std::string& path, const Configuration& config, const std::string& working_directory);

}  // namespace m2doctor
