#pragma once

#include <optional>
#include <string>

#include "maven/format/version.hpp"
#include "maven/resolver/metadata_sources.hpp"

// Chooses the version for a snapshot, `RELEASE`, `LATEST` or a range. Follows Maven's DefaultVersionResolver and
// DefaultVersionRangeResolver. It also warns about a choice that follows Maven's rules, but is probably not wanted.
namespace m2doctor {

struct ChosenVersion {
  std::string version;  ///< Empty if the metadata lists none.
  /// The repository whose metadata was used. The file may only come from that one. Null is the local repository.
  /// If it is not set, the file may come from any repository.
  std::optional<const RemoteRepository*> winner;
  bool awaits_reply = false;
};

/// A plain version is returned as it is.
ChosenVersion choose_version(Session& session, Filters& filters, const Artifact& artifact,
                             const RemoteList& repositories);

struct ListedVersion {
  Version version;
  const MetadataSource* source;  ///< The first that lists it. Null if no metadata was needed.
};

/// Every version in the artifact's range, lowest first. They point into `found`, which this fills.
std::vector<ListedVersion> list_in_range(Session& session, Filters& filters, const Artifact& artifact,
                                         const RemoteList& repositories, MetadataSources& found);

/// The highest version in the artifact's range. If it is a snapshot, `choose_version` comes next.
ChosenVersion choose_in_range(Session& session, Filters& filters, const Artifact& artifact,
                              const RemoteList& repositories);

/// Adds a warning if `time` is in the future, once for each file.
void warn_of_future_time(Session& session, std::optional<Time> time, const Evidence& evidence);

}  // namespace m2doctor
