#pragma once

#include <optional>
#include <vector>

#include "maven/resolver/answer.hpp"
#include "ops/environment.hpp"

namespace m2doctor {

struct ExplainRequest {
  std::string subject;  ///< A coordinate, a path, or a line of a log that names one of those.
  bool is_plugin = false;
};

/// A Maven version that would do something else.
struct OtherMaven {
  std::string_view version;
  std::optional<Answer> answer;  ///< Nothing if it would refuse the configuration.
};

struct ExplainResult {
  Answer answer;
  /// The dependency path to the artifact, if the build gives it other repositories than the project's own.
  std::optional<Strings> chain;
  std::vector<OtherMaven> other_mavens;
};

/// What Maven would do for one artifact, and why.
ExplainResult explain(const Environment& environment, const ExplainRequest& request);

}  // namespace m2doctor
