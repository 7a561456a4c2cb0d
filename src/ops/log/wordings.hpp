#pragma once

#include <span>
#include <string_view>
#include <variant>

#include "ops/log/log.hpp"

namespace m2doctor {

/// A message that reports no failure, but has information that the diagnosis needs.
enum class Hint { artifact_list, repository_list, download, local_repository, maven_version };

/// What a coordinate refers to. In some messages, Maven prints the jar's coordinate for a POM or a plugin.
enum class SubjectKind { as_printed, pom, plugin, versions_of_plugin };

struct Wording {
  std::string_view pattern;  ///< See `LogPattern`.
  std::variant<Symptom, Hint, Fact> meaning;
  SubjectKind meant = SubjectKind::as_printed;
};

/// If two patterns start alike, the longer must come first. The shorter one then matches truncated lines.
std::span<const Wording> wordings();

}  // namespace m2doctor
