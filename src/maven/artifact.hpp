#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace m2doctor {

struct Artifact {
  std::string group, id, version;
  std::string extension = "jar";
  std::string classifier;

  /// `group:artifact`
  [[nodiscard]] std::string name() const { return group + ':' + id; }
  /// `group:artifact:version`
  [[nodiscard]] std::string gav() const { return name() + ':' + version; }
  [[nodiscard]] Artifact with_version(std::string other) const;
  bool operator==(const Artifact&) const = default;
};

inline Artifact pom_of(const Artifact& artifact) { return {artifact.group, artifact.id, artifact.version, "pom"}; }

/// `group:artifact:extension[:classifier]:version`, as Maven's logs print it.
std::string to_string(const Artifact& artifact);

/// Reads `g:a:v`, `g:a:ext:v` or `g:a:ext:classifier:v`, and drops a trailing scope. Throws a UsageError.
Artifact parse_coordinate(std::string_view text);

/// One deployed build of a snapshot: `1.0-20260102.030405-7`.
struct SnapshotBuild {
  std::string_view head;       ///< `1.0-`
  std::string_view timestamp;  ///< `20260102.030405`
  std::string_view number;     ///< `7`
};
std::optional<SnapshotBuild> parse_snapshot_build(std::string_view version);

/// Whether the version ends in `SNAPSHOT` or names a build.
bool is_snapshot(std::string_view version);
/// The version that names the folder: a build's is its `-SNAPSHOT`.
std::string base_version(std::string_view version);

}  // namespace m2doctor
