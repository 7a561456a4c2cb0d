#pragma once

#include <string>
#include <vector>

#include "index/catalog.hpp"
#include "resolver/answer.hpp"

// The figures behind `status`.
namespace m2doctor {

struct Share {
  std::string name;
  Amount amount;
  std::int64_t versions = 0;
  bool only_installs = true;
};

struct Overview {
  Amount total, not_mavens;
  std::int64_t versions = 0;
  /// Of versions, largest first. Groups are cut to their first segments; the flat layout is the prefix with no name.
  std::vector<Share> by_origin, by_group, by_prefix;
  Share installed_snapshots;
  std::vector<Answer> blocked;
};

/// Artifacts that fail now because of a cached failure. Sources and javadoc, which builds do without, are left out.
std::vector<Answer> find_blocked(Index& index, const Configuration& config, Time now);

Overview make_overview(Index& index, const Configuration& config, Time now);

}  // namespace m2doctor
