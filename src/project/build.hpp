#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "resolver/answer.hpp"
#include "resolver/files.hpp"

// A dry run of a whole build's resolution. This is all that other folders need of `project/`, whose other
// names stay in a namespace of their own.
namespace m2doctor {

/// Something that the build uses, and that is not local.
struct Need {
  std::string subject;  ///< A coordinate, or `group:maven-metadata.xml`.
  Answer answer;
  Strings chain;          ///< Who asks for it, from the module down.
  bool required = false;  ///< Otherwise Maven goes on without it, as it does without a dependency's POM.
  bool hides = false;     ///< What it would bring in is not known.

  [[nodiscard]] bool stops_build() const { return required && answer.verdict == Verdict::fail; }
};

/// One line of `mvn dependency:tree`.
struct ResolvedDependency {
  Artifact artifact;
  std::string type, scope;
  bool optional = false;
  int depth = 1;

  /// `group:artifact:type[:classifier]:version`
  [[nodiscard]] std::string coordinate() const;
};

/// A module, a plugin, or something that a plugin fetches, with the graph below it.
struct ResolvedGraph {
  std::string id;                                ///< `group:artifact:version`
  std::string pom;                               ///< For a module.
  std::vector<ResolvedDependency> dependencies;  ///< In the order of the tree.
  bool complete = true;
};

struct Build {
  Verdict verdict = Verdict::local;
  std::vector<ResolvedGraph>
      modules;  ///< In the order of the build, each with all its dependencies whatever the goals.
  std::vector<ResolvedGraph> plugins;  ///< Those that run, extensions, and what they are known to fetch.
  std::vector<Need> needs;
  std::vector<Diagnostic> problems;  ///< What else stops Maven, such as ranges that exclude each other.
  std::vector<Diagnostic> warnings;

  /// Every file of the local repository that resolution goes by, absolute and sorted: artifacts, all POMs, metadata,
  /// and the tracking files beside them. Checksums are not among them.
  Strings files;
  /// False if a missing file or a problem hides part of the build, so that `needs` and `files` fall short.
  bool complete = true;
  Strings may_fetch_more;  ///< The plugins that run, and that are not known to keep to what is listed.
};

struct BuildRequest {
  Strings goals;                    ///< Phases and goals, as Maven takes them. None means `verify`.
  std::vector<Artifact> libraries;  ///< If any, they stand in for the project, and no plugin runs.
  bool is_last_work = false;  ///< The process ends soon, so the models are not freed, which takes a tenth of the time.
};

/// The project is `config.project`. Throws an Error with the file and line for a POM of the project that Maven would
/// refuse, and a UsageError for an unknown phase or module.
Build dry_run(const Configuration& config, const BuildRequest& request, const Files& files, Time now);

/// Where a build looks for an artifact.
struct Use {
  Artifact artifact;
  std::vector<RemoteRepository> repositories;
  Strings chain;
  Verdict verdict;
};

enum class UsedAs { anything, plugin };

/// How the project's `verify` gets this artifact, or else its POM; of several uses, one that is not local. Nothing if
/// there is no project, or if the artifact is not in the part of the build that can be seen. Never throws for a POM.
std::optional<Use> find_use(const Configuration& config, const Artifact& artifact, UsedAs used_as, const Files& files,
                            Time now);

/// The ids of the repositories and plugin repositories in a POM and its profiles, each with its line. None if it is
/// not XML. It costs one search of the bytes for a POM that has none.
std::vector<Setting> declared_repository_ids(std::string_view bytes, const std::string& file);

}  // namespace m2doctor
