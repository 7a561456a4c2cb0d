#pragma once

#include <optional>
#include <string>
#include <vector>

#include "resolver/metadata_sources.hpp"

// Warnings about outcomes that are correct by Maven's rules, and probably not what was meant.
namespace m2doctor {

/// A version that one metadata file puts forward.
struct Offer {
  std::string version, stamp;
  const MetadataSource* source;
  std::string_view element;
};

/// An install that hides a remote's build, or a remote whose build number went backwards.
void warn_of_snapshot_traps(Session& session, const Artifact& artifact, const Offer& winner,
                            const std::vector<Offer>& offers);

/// A `RELEASE` or `LATEST` below another listed version.
void warn_if_not_highest(Session& session, const Artifact& artifact, const Offer& winner,
                         const std::vector<MetadataSource>& sources);

void warn_of_future_stamp(Session& session, std::optional<Time> stamp, const Evidence& evidence);

}  // namespace m2doctor
