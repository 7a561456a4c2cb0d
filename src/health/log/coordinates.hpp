#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "maven/artifact.hpp"

// Coordinates in the words of a log, where wrapping may have stuck a neighbour to them.
namespace m2doctor {

/// A metadata file is held as an artifact with this extension, and without the parts that its level lacks.
constexpr std::string_view metadata_extension = "maven-metadata.xml";
inline bool is_metadata(const Artifact& subject) { return subject.extension == metadata_extension; }

/// As Maven prints an artifact; for metadata, `group[:artifact[:version]]`.
std::string coordinate_of(const Artifact& subject);

/// A part that a build server has masked as `***` stays so.
std::optional<Artifact> subject_at_start(std::string_view word);
std::optional<Artifact> subject_at_end(std::string_view word);

/// Each word that is a coordinate, as in a line of `dependency:tree` or of a Gradle script.
std::vector<Artifact> artifacts_among_words(std::string_view text);

/// The artifacts in `a:b:jar:1 (absent), c:d:jar:2 (absent): cause`.
std::vector<Artifact> artifacts_listed_in(std::string_view text);

}  // namespace m2doctor
