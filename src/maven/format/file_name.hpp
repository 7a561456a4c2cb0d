#pragma once

#include <optional>
#include <string>
#include <string_view>

// Tells from its name what a file in the local repository is. Maven only builds these names and never parses them, so
// this is the reverse of Resolver's DefaultLocalPathComposer.
namespace m2doctor {

enum class FileKind {
  artifact,
  checksum,      ///< `.sha1`, `.md5`, `.sha256`, `.sha512`
  signature,     ///< `.asc`
  last_updated,  ///< `.lastUpdated`
  tracking,      ///< `_remote.repositories`, `resolver-status.properties`, and the Maven 2 and m2e files like them
  metadata,      ///< `maven-metadata-*.xml`, archetype catalogs, prefix lists
  temporary,     ///< A partial download or a temporary file.
  tool,          ///< In the folder of a lock or of another tool.
  other,         ///< Not written by Maven.
};
/// The name that the SQL views and JSON use.
std::string_view to_string(FileKind kind);
constexpr bool belongs_to_maven(FileKind kind) { return kind != FileKind::tool && kind != FileKind::other; }

/// A checksum, signature, `.lastUpdated` or temporary file, which belongs to the file named `subject`.
/// That may be a companion file too, as for `a.jar.asc.sha1`.
struct CompanionFile {
  FileKind kind;
  std::string_view subject;
};
std::optional<CompanionFile> parse_companion_file(std::string_view name);
/// `a.jar` for `a.jar.asc.sha1`. Any other name is returned as it is.
std::string_view main_file_of(std::string_view name);

/// The kind of a tracking or metadata file, whose name does not depend on the coordinate. Nothing for other files.
std::optional<FileKind> bookkeeping_kind(std::string_view name);
constexpr std::string_view m2e_file = "m2e-lastUpdated.properties";
constexpr std::string_view legacy_tracking_file = "_maven.repositories";

bool is_zip_extension(std::string_view extension);

/// The parts of a coordinate that an artifact's file name adds to those of its folder.
struct ArtifactName {
  std::string version;  ///< The folder's version, or a timestamped build of it.
  std::string classifier, extension;
  /// Looks like a backup (`a-1.0.jar.old`), so it is an artifact only if the tracking file lists it.
  bool may_be_backup = false;
};
std::optional<ArtifactName> parse_artifact_name(std::string_view name, std::string_view artifact,
                                                std::string_view folder_version);

}  // namespace m2doctor
