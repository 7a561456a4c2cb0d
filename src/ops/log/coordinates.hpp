#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "maven/format/artifact.hpp"

// Finds coordinates in a log. Line wrapping may have joined the previous or the next word to them.
namespace m2doctor {

/// A metadata file is stored as an Artifact with this extension. Its version, and also its id, may be empty.
constexpr std::string_view metadata_extension = "maven-metadata.xml";
inline bool is_metadata(const Artifact& subject) { return subject.extension == metadata_extension; }

/// As Maven prints an artifact; for metadata, `group[:artifact[:version]]`.
std::string coordinate_of(const Artifact& subject);

/// The artifact or metadata file that a word starts or ends with. A part that a CI server has masked stays `***`.
std::optional<Artifact> subject_at_start(std::string_view word);
std::optional<Artifact> subject_at_end(std::string_view word);

/// Each word that is a coordinate, as in a line of `dependency:tree` or of a Gradle script.
std::vector<Artifact> artifacts_among_words(std::string_view text);

/// The artifacts in `a:b:jar:1 (absent), c:d:jar:2 (absent): cause`.
std::vector<Artifact> artifacts_listed_in(std::string_view text);

}  // namespace m2doctor
