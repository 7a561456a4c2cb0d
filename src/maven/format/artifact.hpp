#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// Artifact coordinates and snapshot versions. Follows Resolver's DefaultArtifact and AbstractArtifact.
namespace m2doctor {

struct Artifact {
  std::string group, id, version;
  std::string extension = "jar";
  std::string classifier;

  /// `group:artifact`
  [[nodiscard]] std::string name() const { return group + ':' + id; }
  /// `group:artifact:version`
  [[nodiscard]] std::string gav() const { return name() + ':' + version; }
  [[nodiscard]] Artifact with_version(const std::string& other) const {
    return {group, id, other, extension, classifier};
  }
  bool operator==(const Artifact&) const = default;
};

inline Artifact pom_of(const Artifact& artifact) { return {artifact.group, artifact.id, artifact.version, "pom"}; }

/// `group:artifact:extension[:classifier]:version`, as Maven's logs print it.
std::string to_string(const Artifact& artifact);

/// `group[:artifact[:version]]`, without the parts that are empty.
std::string partial_coordinate(std::string_view group, std::string_view id, std::string_view version);

/// What a dependency's `<type>` stands for (Maven's `ArtifactHandler`).
struct ArtifactType {
  std::string name, extension, classifier;
  bool includes_dependencies = false;  ///< As a `war` does, so that they are not resolved.
};
/// The types that every Maven version knows. Any other type is used as the extension.
std::span<const ArtifactType> standard_artifact_types();

/// Reads `g:a:v`, `g:a:ext:v` or `g:a:ext:classifier:v`, and drops a trailing scope. Throws a UsageError.
Artifact parse_coordinate(std::string_view text);

/// One deployed build of a snapshot: `1.0-20260102.030405-7`.
struct SnapshotBuild {
  std::string_view head;       ///< `1.0-`
  std::string_view timestamp;  ///< `20260102.030405`
  std::string_view number;     ///< `7`
};
std::optional<SnapshotBuild> parse_snapshot_build(std::string_view version);

/// Whether the version ends in `SNAPSHOT`, or is a timestamped snapshot.
bool is_snapshot(std::string_view version);
/// The version that names the folder: `1.0-SNAPSHOT` for `1.0-20260102.030405-7`.
std::string base_version(std::string_view version);

}  // namespace m2doctor
