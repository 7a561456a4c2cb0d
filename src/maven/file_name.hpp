#pragma once

#include <optional>
#include <string>
#include <string_view>

// What a file in the local repository is, going by its name.
namespace m2doctor {

enum class FileKind {
  artifact,
  checksum,   ///< `.sha1`, `.md5`, `.sha256`, `.sha512`
  signature,  ///< `.asc`
  marker,     ///< `.lastUpdated`
  tracking,   ///< `_remote.repositories`, `resolver-status.properties`, and their old or m2e relatives
  metadata,   ///< `maven-metadata-*.xml`, archetype catalogs, prefix lists
  leftover,   ///< A partial download or a temporary file.
  tool,       ///< In the folder of a lock or of another tool.
  other,      ///< Not Maven's.
};
std::string_view to_string(FileKind kind);
constexpr bool is_mavens(FileKind kind) { return kind != FileKind::tool && kind != FileKind::other; }

/// A file that exists for the sake of another. `subject` may be a side file itself: `a.jar.asc.sha1`.
struct SideFile {
  FileKind kind;
  std::string_view subject;
};
std::optional<SideFile> parse_side_file(std::string_view name);
/// The file at the end of that chain; the name itself for any other file.
std::string_view subject_of(std::string_view name);

/// The kind of a file that Maven keeps about a folder, whatever its coordinate.
std::optional<FileKind> bookkeeping_kind(std::string_view name);
constexpr std::string_view m2e_file = "m2e-lastUpdated.properties";
constexpr std::string_view legacy_tracking_file = "_maven.repositories";

bool is_zip_extension(std::string_view extension);

/// What an artifact's file name says beyond its folder.
struct ArtifactName {
  std::string version;  ///< The folder's, or one build of it.
  std::string classifier, extension;
  /// Looks like a backup (`a-1.0.jar.old`), so it is Maven's only if a tracking file says so.
  bool doubtful = false;
};
std::optional<ArtifactName> parse_artifact_name(std::string_view name, std::string_view artifact,
                                                std::string_view folder_version);

}  // namespace m2doctor
