#pragma once

#include <optional>

#include "maven/resolver/session.hpp"

// Where files are in the local repository, and whether Maven may use them. Follows Resolver's
// EnhancedLocalRepositoryManager, SimpleLocalRepositoryManager and ChainedLocalRepositoryManager.
namespace m2doctor {

struct LocalArtifact {
  std::optional<os::NativePath> file;
  bool available = false;  ///< False for a file that came from another repository.
  Step step;
};

LocalArtifact find_artifact(const Session& session, const Artifact& artifact, const RemoteList& repositories);

/// Where a download from that repository would be put.
os::NativePath download_path(const Session& session, const Artifact& artifact, const RemoteRepository& repository);

/// A repository's metadata file for that folder, with its prefix. A null `repository` means the installed one.
RepoPath metadata_path(const Session& session, const RepoPath& folder, const RemoteRepository* repository);

/// The first of the chained local repositories that has this file.
std::optional<os::NativePath> find_in_roots(const Session& session, const RepoPath& relative);

/// Adds a step if one of the other common layouts has a copy.
void look_in_other_layouts(Session& session, const Artifact& artifact, const RemoteList& repositories);

}  // namespace m2doctor
