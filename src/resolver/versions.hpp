#pragma once

#include <optional>
#include <string>

#include "maven/version.hpp"
#include "resolver/metadata_sources.hpp"

// From a snapshot, `RELEASE`, `LATEST` or a range to the one version that Maven goes for.
namespace m2doctor {

struct ChosenVersion {
  std::string version;  ///< Empty if the metadata offers none.
  /// Whose metadata won, and so is the only one that the file may come from. Null is the local repository;
  /// nothing leaves all repositories in play.
  std::optional<const RemoteRepository*> winner;
  bool awaits_reply = false;
};

/// Any other version is its own answer.
ChosenVersion choose_version(Session& session, Filters& filters, const Artifact& artifact,
                             const RemoteList& repositories);

struct ListedVersion {
  Version version;
  const MetadataSource* source;  ///< The first that lists it. Null if no metadata was needed.
};

/// Every version in the artifact's range, lowest first. They point into `found`, which this fills.
std::vector<ListedVersion> list_in_range(Session& session, Filters& filters, const Artifact& artifact,
                                         const RemoteList& repositories, MetadataSources& found);

/// The highest version in the artifact's range, which may be a snapshot that still has to be chosen in turn.
ChosenVersion choose_in_range(Session& session, Filters& filters, const Artifact& artifact,
                              const RemoteList& repositories);

}  // namespace m2doctor
