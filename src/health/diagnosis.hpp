#pragma once

#include <functional>
#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "health/log/log.hpp"
#include "health/problem.hpp"

// From what a log says to what is wrong. The log only says where to look; the disk and the resolver decide.
namespace m2doctor {

/// What a diagnosis needs beyond the log and the configuration.
struct Resources {
  /// The repositories that the build would use for an artifact. Those that the log names are added to them.
  std::function<std::vector<RemoteRepository>(const Artifact&, bool is_plugin)> repositories_for;
  /// Checks the whole repository, reading the artifacts whose names `reads` picks. For errors that name no file.
  std::function<Findings(const std::function<bool(std::string_view)>& reads)> search;
};

struct Diagnosis {
  Problems problems;  ///< Each once, root causes first.
  /// The local repository of the log's build, if that is not ours. Then only the log was consulted.
  std::string other_repository;
};

Diagnosis diagnose(const Log& log, Configuration config, const Resources& resources, Time now);

/// Each local repository of the configuration, as it is written and with its links resolved.
Strings spellings_of_roots(const Configuration& config);

}  // namespace m2doctor
