#pragma once

#include <functional>
#include <optional>

#include "issue/issue.hpp"
#include "maven/resolver/answer.hpp"
#include "ops/environment.hpp"
#include "store/selection/selection.hpp"

namespace m2doctor {

struct CheckRequest {
  Selection selection;
  std::function<bool(const FolderFile&)> reads;  ///< Which artifacts to read. If it is not set, all are read.
};

struct CheckResult {
  Issues issues;                    ///< Errors first, then by code and path.
  Amount checked;                   ///< Maven's files in the selected folders.
  std::optional<Strings> no_match;  ///< Hints, if the selection matched nothing.
};

/// Inspects the selected folders in parallel, and then compares them with each other and with the configuration.
CheckResult check(const Environment& environment, const CheckRequest& request);

/// Artifacts that fail now because of a cached failure. Sources and javadoc, which builds do not need, are left out.
std::vector<Answer> find_blocked(Index& index, const Configuration& config, Time now);

/// Inspects only the folders that the index marks as suspect, and of their artifacts only the empty ones.
Issues check_suspect_folders(const Environment& environment, Index& index);

}  // namespace m2doctor
