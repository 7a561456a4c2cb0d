#pragma once

#include <span>
#include <string_view>
#include <variant>

#include "health/log/log.hpp"

namespace m2doctor {

/// A sentence that is no complaint, but tells something that a verdict needs.
enum class Hint { artifact_list, repository_list, download, local_repository, maven_version };

/// What a coordinate stands for, where Maven prints it without its true extension.
enum class Meant { as_printed, pom, plugin, versions_of_plugin };

struct Wording {
  std::string_view pattern;  ///< See `LogPattern`.
  std::variant<Symptom, Hint, Fact> meaning;
  Meant meant = Meant::as_printed;
};

/// Where two start alike, the longer comes first; the shorter then serves for lines that were cut off.
std::span<const Wording> wordings();

}  // namespace m2doctor
