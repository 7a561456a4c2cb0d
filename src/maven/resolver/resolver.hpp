#pragma once

#include <vector>

#include "maven/resolver/answer.hpp"
#include "maven/resolver/files.hpp"
#include "maven/resolver/versions.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor {

/// What Maven would do for one artifact at the start of a run, and why. Reads only the few files that Maven would.
Answer resolve(const Artifact& artifact, const std::vector<RemoteRepository>& repositories, const Configuration& config,
               const Files& files, Time now);

/// What Maven learns from the cached metadata of an artifact or a group.
struct MetadataAnswer {
  Answer answer;  ///< It fails if there is no metadata and no request is sent.
  MetadataSources found;
  std::vector<ListedVersion> in_range;
};

/// For a range, lists all its versions, since a build reads the POM of each. For any other version, reads the
/// artifact's metadata, or the group's if there is no artifact id. The result points into `repositories`.
MetadataAnswer resolve_metadata(const Artifact& subject, const std::vector<RemoteRepository>& repositories,
                                const Configuration& config, const Files& files, Time now);

}  // namespace m2doctor
