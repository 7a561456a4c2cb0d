#pragma once

// What a dry run records about the build's requests for artifacts.

#include "maven/resolver/answer.hpp"
#include "maven/settings/remote_repository.hpp"

namespace m2doctor {

/// A file that the build uses, and that Maven cannot take from the local repository.
struct MissingArtifact {
  std::string subject;  ///< A coordinate, or `group:maven-metadata.xml`.
  Answer answer;
  Strings chain;             ///< What requests it, starting with the module.
  bool required = false;     ///< Otherwise Maven continues without it, as it does without a dependency's POM.
  bool hides_graph = false;  ///< It may lead to more files, which are not known.

  [[nodiscard]] bool stops_build() const { return required && answer.verdict == Verdict::fail; }
};

/// One request of a build for an artifact.
struct ArtifactUsage {
  Artifact artifact;
  std::vector<RemoteRepository> repositories;
  Strings chain;  ///< What requests it, starting with the module.
  Verdict verdict;
  bool is_for_plugin;
};

}  // namespace m2doctor
