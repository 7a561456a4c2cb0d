#pragma once

#include <vector>

#include "config/configuration.hpp"
#include "resolver/answer.hpp"
#include "resolver/files.hpp"
#include "resolver/versions.hpp"

namespace m2doctor {

/// What Maven would do for one artifact at the start of a run, and why. Reads only the few files that Maven would.
Answer resolve(const Artifact& artifact, const std::vector<RemoteRepository>& repositories, const Configuration& config,
               const Files& files, Time now);

/// What Maven learns from an artifact's or a group's metadata, as things stand.
struct MetadataAnswer {
  Answer answer;  ///< It fails if there is nothing to go by, and nobody is asked.
  MetadataSources found;
  std::vector<ListedVersion> in_range;
};

/// For a range, all its versions, since a build reads the POM of each. For any other version, the artifact's
/// metadata; without an artifact id, the group's. The result points into `repositories`.
MetadataAnswer resolve_metadata(const Artifact& subject, const std::vector<RemoteRepository>& repositories,
                                const Configuration& config, const Files& files, Time now);

}  // namespace m2doctor
