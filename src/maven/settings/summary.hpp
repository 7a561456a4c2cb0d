#pragma once

#include <string>
#include <vector>

#include "maven/settings/configuration.hpp"

namespace m2doctor {

struct SummaryLine {
  std::string name, value;
  Location location;
};

/// The effective configuration for people to read, with the source of each value. It contains no secret.
std::vector<SummaryLine> summarize(const Configuration& config, const Installation& installation);

/// `3.9.16`, or for a version that is not in the table `3.9.6, by the rules of 3.9.16`.
std::string describe_version(const Installation& installation);

}  // namespace m2doctor
