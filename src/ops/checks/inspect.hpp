#pragma once

#include <optional>
#include <string>

#include "issue/issue.hpp"
#include "maven/format/metadata.hpp"
#include "maven/settings/configuration.hpp"
#include "store/index/catalog.hpp"

// The checks that need only one folder. `check` runs them on every folder, and `diagnose` on those that a log names.
namespace m2doctor {

struct InspectedFolder {
  const os::Directory& root;
  os::Directory directory;
  Folder folder;
  Entry entry;  ///< Only its path, prefix and coordinate are used.
  const LocalOptions& options;
  Time now;

  /// Nothing if there is no such folder. Throws if it cannot be listed.
  static std::optional<InspectedFolder> open(const os::Directory& root, Entry entry, const LocalOptions& options,
                                             Time now);
  /// The same without the index. The prefix and the group are worked out from the files and the configuration.
  static std::optional<InspectedFolder> locate(const os::Directory& root, const RepoPath& path,
                                               const Configuration& config, Time now);

  [[nodiscard]] RepoPath relative(const FolderFile& file) const { return folder.path / file.name; }
  [[nodiscard]] os::NativePath absolute(const FolderFile& file) const { return directory.path() / file.name; }
  /// The metadata files that can be read and are valid.
  [[nodiscard]] std::vector<Metadata> valid_metadata() const;
  /// An issue with a file in this folder, or with the folder itself if `name` is empty.
  [[nodiscard]] Issue issue(IssueCode code, Severity severity, std::string_view name, std::string text, Fix fix,
                            int line = 0) const;
};

/// Whether one artifact is corrupt, and whether it matches its checksum.
std::optional<Issue> inspect_artifact(const InspectedFolder& inspected, const FolderFile& file);
/// Temporary files, unresolved properties in names, and files that the user cannot write.
Issues inspect_names_and_permissions(const InspectedFolder& inspected);
/// The issue for a file that could not be read, or that is over one of our limits.
Issue unreadable(const os::NativePath& path, const Diagnostic& error);

// In bookkeeping.cpp

/// Properties files and metadata that Maven cannot read, and metadata that lists versions which are gone.
Issues inspect_bookkeeping(const InspectedFolder& inspected);
/// The versions in the folder's `maven-metadata-local.xml` that have no files.
Strings missing_versions(const InspectedFolder& inspected);
/// Follows links, as Maven does. True for a folder that cannot be read.
bool holds_artifacts(const os::NativePath& path);

// In snapshots.cpp

/// A `-SNAPSHOT` copy that is out of date, and an installed snapshot without metadata.
Issues inspect_snapshot(const InspectedFolder& inspected);
/// Metadata for this folder, with `versioning` inside `<versioning>`. `version` is empty for an artifact's folder.
std::string metadata_document(const InspectedFolder& inspected, std::string_view version, Time updated,
                              std::string_view versioning);
/// The metadata that `mvn install` would have written for the snapshot in this folder. Empty if none was installed.
std::string installed_snapshot_metadata(const InspectedFolder& inspected);

}  // namespace m2doctor
