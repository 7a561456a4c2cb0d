#pragma once

#include <string>

#include "config/configuration.hpp"
#include "maven/artifact.hpp"

namespace m2doctor {

/// The artifact that a person means by a coordinate, a path, or a line of a log that names one of either.
/// Throws a UsageError.
Artifact artifact_meant_by(const std::string& text, const Configuration& config, const std::string& working_directory);

}  // namespace m2doctor
