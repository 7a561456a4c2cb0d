#pragma once

#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "health/finding.hpp"
#include "index/catalog.hpp"

// The checks that compare folders with each other, or with the configuration.
namespace m2doctor {

/// What is kept of a folder once it has been inspected.
struct Holding {
  const Entry* entry = nullptr;
  Strings fixed_files;   ///< Releases and builds, whose bytes should be the same wherever they lie.
  Strings foreign_keys;  ///< The origins of files that no configured repository is credited with.
};
Holding holding_of(const Entry& entry, const Folder& folder, const Configuration& config);

Findings find_conflicting_copies(const std::string& root, const std::vector<Holding>& holdings);

/// One note for each prefix in which Maven does not look, and for each origin that it does not accept.
Findings find_hidden_content(const std::vector<Holding>& holdings, const Configuration& config);

/// Those of the resolver's `blocked` answers that are about the held folders.
Findings report_blocked(const std::string& root, const std::vector<Answer>& blocked,
                        const std::vector<Holding>& holdings, Time now);

}  // namespace m2doctor
