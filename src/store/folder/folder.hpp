#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/format/file_name.hpp"
#include "maven/format/tracking.hpp"
#include "os/directory.hpp"

// One folder of the repository, as its own files describe it. The scanner and the planners both use this.
namespace m2doctor {

/// Our own folder in the repository's root, which no walk enters.
constexpr std::string_view own_folder = ".m2doctor";

/// Which part of a coordinate a folder belongs to. The index stores these numbers.
enum class Level {
  none,      ///< Maven wrote none of its files.
  prefix,    ///< The `.meta` of the root or of a prefix.
  group,     ///< It has plugin prefixes.
  artifact,  ///< It has metadata that lists versions.
  version,
};

/// Where a file came from, according to the tracking file (`_remote.repositories`).
enum class Provenance {
  none,  ///< Not an artifact.
  installed,
  downloaded,
  copy,       ///< The `-SNAPSHOT` copy of a downloaded build.
  untracked,  ///< Copied in by hand, or written by a tool that writes no tracking file.
};
std::string_view to_string(Provenance provenance);

/// Why a release may not be a download, although the tracking file says that it is. See downloads.hpp.
enum class Contradiction {
  none,
  listed,    ///< `maven-metadata-local.xml` lists it as installed.
  newer,     ///< It was written after Maven recorded the download.
  replaced,  ///< It has an old modification time, but its change time shows that it was put there later.
};
std::string_view to_string(Contradiction contradiction);

struct Folder;

struct FolderFile {
  std::string name;
  os::Status status;
  FileKind kind = FileKind::other;
  std::optional<ArtifactName> artifact;  ///< For a companion file, that of the artifact that it belongs to.
  Provenance provenance = Provenance::none;
  std::vector<RepositoryKey> origins;  ///< As the tracking file lists them; an install has an empty id.
  Contradiction contradiction = Contradiction::none;

  [[nodiscard]] bool is_content() const { return kind == FileKind::artifact || kind == FileKind::metadata; }
  [[nodiscard]] bool is_contradicted() const { return contradiction != Contradiction::none; }
  [[nodiscard]] bool came_from(std::string_view id) const;
  /// Whether it is an artifact that was not downloaded, or was overwritten after the download.
  [[nodiscard]] bool is_local_only() const {
    return provenance == Provenance::installed || provenance == Provenance::untracked || is_contradicted();
  }
  /// Whether it is a local-only release, which cannot be downloaded again.
  [[nodiscard]] bool is_only_copy() const;
  /// Whether it is a temporary file that is too old to belong to a running download, on this host or another.
  [[nodiscard]] bool is_abandoned(Time now) const;
  /// Whether it is a timestamped snapshot.
  [[nodiscard]] bool is_build_in(const Folder& folder) const;
  /// An artifact's classifier and extension.
  [[nodiscard]] std::pair<std::string, std::string> variant() const {
    return {artifact->classifier, artifact->extension};
  }
};

struct CachedFailure {
  std::string file;  ///< The `.lastUpdated` file, or `resolver-status.properties`.
  Failure failure;
  bool absent;  ///< The file that was requested is not in the folder.
};

struct Folder {
  RepoPath path;
  Level level = Level::none;
  std::vector<FolderFile> files;  ///< Sorted by name.
  std::string declared_group;     ///< From the metadata in this folder, if it matches the path.
  bool declared_by_install = false;
  std::vector<RepositoryUrl> repository_urls;
  std::vector<CachedFailure> failures;
  std::vector<Diagnostic> problems;
  Strings links;  ///< Also anything else that is not a file or a folder.

  [[nodiscard]] const FolderFile* find(std::string_view name) const;
  /// Why that file could not be read or parsed. Null if it could.
  [[nodiscard]] const Diagnostic* problem_with(std::string_view name) const;
  /// The split prefix and the group together. `discover_prefixes` finds where the prefix ends.
  [[nodiscard]] RepoPath group_path() const;
  [[nodiscard]] std::string_view artifact() const;
  [[nodiscard]] std::string_view version() const;
  /// When content last arrived. A download has the server's modification time, so the tracking file's time counts too.
  [[nodiscard]] Time modified(std::string_view tracking_file) const;
  /// When content last arrived or was read.
  [[nodiscard]] Time last_used(std::string_view tracking_file) const;
};

/// An invalid or unreadable file becomes one of the folder's `problems`.
Folder read_folder(const os::Directory& directory, RepoPath path, const os::Listing& listing,
                   std::string_view tracking_file);

/// The same for a folder below `root`. Nothing if there is none; throws if it cannot be listed.
std::optional<Folder> read_folder_below(const os::Directory& root, const RepoPath& path,
                                        std::string_view tracking_file);

/// The group that a POM declares; empty if it cannot be read.
std::string group_in_pom(const os::Directory& root, const RepoPath& path);

}  // namespace m2doctor
