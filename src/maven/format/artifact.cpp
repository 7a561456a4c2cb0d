#include "maven/format/artifact.hpp"

#include <fmt/format.h>

#include <array>

#include "base/error.hpp"
#include "base/text.hpp"
#include "maven/format/version.hpp"

namespace m2doctor {
namespace {

constexpr std::array<std::string_view, 6> scopes{"compile", "provided", "runtime", "test", "system", "import"};

[[noreturn]] void reject(std::string_view text, std::string cause) {
  throw UsageError({.message = fmt::format("`{}` is not a coordinate", text),
                    .cause = std::move(cause),
                    .fix = "write group:artifact:version, or group:artifact:extension[:classifier]:version"});
}

void validate(const Artifact& artifact, std::string_view text) {
  for (const auto& part : {artifact.group, artifact.id, artifact.extension, artifact.version}) {
    if (part.empty()) reject(text, "one of its parts is empty");
    if (part == "." || part == "..") reject(text, fmt::format("`{}` cannot be one of its parts", part));
  }
  if (contains(split(artifact.group, '.'), "")) reject(text, "its group has an empty segment");
  if (text.find_first_of("/\\") != std::string_view::npos)
    reject(text, "it has a slash, but is not a path in the repository");
  if (has(text, {"\0", 1})) reject(text, "it has a NUL byte");
  if (artifact.group.starts_with('-')) reject(text, "it starts like a flag");
  const bool range = is_range(artifact.version);
  const std::string names =
      artifact.group + artifact.id + artifact.extension + artifact.classifier + (range ? "" : artifact.version);
  if (std::ranges::any_of(names, is_space)) reject(text, "it has white space");
  if (has(names, "*")) reject(text, "`*` only works in a selection, such as that of `list`");
  if (range) parse_version_range(artifact.version, VersionOrder::resolver_2);
}

}  // namespace

std::string to_string(const Artifact& artifact) {
  return fmt::format("{}:{}:{}{}{}:{}", artifact.group, artifact.id, artifact.extension,
                     artifact.classifier.empty() ? "" : ":", artifact.classifier, artifact.version);
}

std::string partial_coordinate(std::string_view group, std::string_view id, std::string_view version) {
  std::string text;
  text.reserve(group.size() + id.size() + version.size() + 2);
  for (const auto part : {group, id, version}) text.append(text.empty() || part.empty() ? "" : ":").append(part);
  return text;
}

std::span<const ArtifactType> standard_artifact_types() {
  static const std::vector<ArtifactType> types{{"maven-plugin", "jar"},           {"ejb", "jar"},
                                               {"ejb-client", "jar", "client"},   {"test-jar", "jar", "tests"},
                                               {"java-source", "jar", "sources"}, {"javadoc", "jar", "javadoc"},
                                               {"war", "war", "", true},          {"ear", "ear", "", true},
                                               {"rar", "rar", "", true},          {"par", "par", "", true}};
  return types;
}

Artifact parse_coordinate(std::string_view text) {
  text = trim(text);
  Strings parts = split(text, ':');
  if (parts.size() > 3 && contains(scopes, parts.back())) parts.pop_back();
  if (parts.size() < 3) reject(text, parts.size() == 2 ? "it has no version" : "it needs at least three parts");
  if (parts.size() > 5) reject(text, "it has too many parts");
  Artifact artifact{.group = parts[0], .id = parts[1], .version = parts.back()};
  if (parts.size() > 3) artifact.extension = parts[2];
  if (parts.size() > 4) artifact.classifier = parts[3];
  for (const auto& type : standard_artifact_types()) {  // Logs print the type instead of the extension.
    if (artifact.extension != type.name) continue;
    artifact.extension = type.extension;
    if (artifact.classifier.empty()) artifact.classifier = type.classifier;
  }
  validate(artifact, text);
  return artifact;
}

std::optional<SnapshotBuild> parse_snapshot_build(std::string_view version) {
  constexpr std::size_t timestamp_length = 15;
  const auto dash = version.rfind('-');
  if (dash == std::string_view::npos || dash < timestamp_length) return std::nullopt;
  const SnapshotBuild build{.head = version.substr(0, dash - timestamp_length),
                            .timestamp = version.substr(dash - timestamp_length, timestamp_length),
                            .number = version.substr(dash + 1)};
  const bool well_formed = all_digits(build.timestamp.substr(0, 8)) && build.timestamp[8] == '.' &&
                           all_digits(build.timestamp.substr(9)) && all_digits(build.number) &&
                           (build.head.empty() || build.head.back() == '-');
  return well_formed ? std::optional(build) : std::nullopt;
}

bool is_snapshot(std::string_view version) { return version.ends_with("SNAPSHOT") || parse_snapshot_build(version); }

std::string base_version(std::string_view version) {
  const auto build = parse_snapshot_build(version);
  return build ? std::string(build->head) + "SNAPSHOT" : std::string(version);
}

}  // namespace m2doctor
