#pragma once

#include <optional>
#include <string>

#include "resolver/session.hpp"

// Resolver's local repository managers: where files lie, and whether one that is there may be used.
namespace m2doctor {

struct LocalArtifact {
  std::optional<std::string> file;  ///< May be there and yet not available: another repository's.
  bool available = false;
  Step step;
};

LocalArtifact find_artifact(const Session& session, const Artifact& artifact, const RemoteList& repositories);

/// Where a download from that repository would be put.
std::string download_path(const Session& session, const Artifact& artifact, const RemoteRepository& repository);

/// A metadata file of one level, relative to a root. A null `repository` means what was installed.
std::string metadata_path(const Session& session, std::string_view folder, const RemoteRepository* repository);

/// The first of the chained local repositories that has this file.
std::optional<std::string> find_in_roots(const Session& session, std::string_view relative);

/// A copy that the configured layout hides, in one of the usual other places.
std::optional<Step> find_in_other_layout(const Session& session, const Artifact& artifact,
                                         const RemoteList& repositories);

}  // namespace m2doctor
