#pragma once

// A dry run of everything that a build resolves. This is all that a command needs from this folder.

#include <optional>
#include <vector>

#include "maven/graph/resolved_graph.hpp"
#include "maven/model/artifact_requests.hpp"
#include "maven/resolver/files.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor {

struct Build {
  Verdict verdict = Verdict::local;
  std::vector<ResolvedGraph> modules;  ///< In build order, each with all its dependencies whatever the goals.
  std::vector<ResolvedGraph> plugins;  ///< Those that run, extensions, and what they are known to download.
  std::vector<MissingArtifact> needs;
  std::vector<Diagnostic> problems;  ///< Other reasons why Maven fails, such as ranges that exclude each other.
  std::vector<Diagnostic> warnings;

  /// Every file of the local repository that resolution uses, absolute and sorted: artifacts, all POMs, metadata, and
  /// the tracking files beside them. Checksums are not included.
  std::vector<os::NativePath> files;
  /// False if part of the build is unknown because of a missing file or a problem. Then `needs` and `files` lack
  /// entries.
  bool complete = true;
  Strings may_fetch_more;  ///< The plugins that run, and that may download more than is listed.
};

struct BuildRequest {
  Strings goals;                    ///< Phases and goals, as Maven takes them. None means `verify`.
  std::vector<Artifact> libraries;  ///< If there are any, they replace the project, and no plugin runs.
  bool is_last_work = false;  ///< The process ends soon, so the models are not freed, which saves a tenth of the time.
};

/// The project is `config.project`. Throws an Error with the file and line for a POM of the project that Maven would
/// refuse, and a UsageError for an unknown phase or module.
Build dry_run(const Configuration& config, const BuildRequest& request, const Files& files, Time now);

enum class UsedAs { anything, plugin };

/// How the project's `verify` requests this artifact, or else its POM. Of several requests, it prefers one that is not
/// local. Nothing if there is no project, or if the known part of the build does not use it. Never throws for a POM.
std::optional<ArtifactUsage> find_usage(const Configuration& config, const Artifact& artifact, UsedAs used_as,
                                        const Files& files, Time now);

}  // namespace m2doctor
