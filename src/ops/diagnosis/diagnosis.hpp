#pragma once

#include <functional>
#include <string>
#include <vector>

#include "issue/issue.hpp"
#include "maven/settings/configuration.hpp"
#include "ops/log/log.hpp"
#include "store/folder/folder.hpp"

// Finds the causes of the failures in a log. The log only says where to look: the disk and the resolver decide.
namespace m2doctor {

/// What a diagnosis needs beyond the log and the configuration.
struct DiagnosisSources {
  /// The repositories that the build would use for an artifact. Those that the log names are added to them.
  std::function<std::vector<RemoteRepository>(const Artifact&, bool is_plugin)> repositories_for;
  /// Checks the whole repository, but reads only the artifacts that `reads` selects. For errors that name no file.
  std::function<Issues(const std::function<bool(const FolderFile&)>& reads)> search;
};

struct Diagnosis {
  Issues issues;  ///< Each once, root causes first.
  /// The local repository of the log's build, if that is not ours. The diagnosis is then based only on the log.
  std::string other_repository;
};

Diagnosis diagnose(const Log& log, Configuration config, const DiagnosisSources& sources, Time now);

/// Each local repository of the configuration, as it is written and with its links resolved.
Strings spellings_of_roots(const Configuration& config);

}  // namespace m2doctor
