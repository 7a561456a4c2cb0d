#pragma once

#include "resolver/session.hpp"

namespace m2doctor {

/// Adds the smallest changes that would help, going by the finished answer's steps. The likeliest comes first.
void suggest_fixes(Session& session);

/// A selection's pattern, as one word of a command line.
std::string pattern_word(std::string_view pattern);

/// `m2doctor VERB group:artifact:version`. A range, `RELEASE` or `LATEST` goes by metadata that lies above any version,
/// so it is left out.
std::string command_for(std::string_view verb, const Artifact& subject);
std::string command_to_relabel(std::string_view old_id, std::string_view new_id);
/// Has Maven 3.10 write the tracking keys that other releases read.
constexpr const char* command_for_plain_keys = "mvn -Daether.system.trackingRepositoryKeyFunction=nid";

}  // namespace m2doctor
