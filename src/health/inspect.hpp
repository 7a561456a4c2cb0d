#pragma once

#include <optional>
#include <string>

#include "config/configuration.hpp"
#include "health/finding.hpp"
#include "index/catalog.hpp"

// The checks that need no more than one folder. `check` runs them on every folder, and `diagnose` on the few that a
// log points at.
namespace m2doctor {

/// A folder under inspection.
struct Site {
  os::Directory directory;
  Folder folder;
  Entry entry;  ///< Only its names are relied on.
  std::string root;
  const LocalOptions& options;
  Time now;

  /// Nothing if there is no such folder. Throws if it cannot be listed.
  static std::optional<Site> open(const os::Directory& root, Entry entry, const LocalOptions& options, Time now);
  /// The same without the index: prefix and group are told apart by the folder's own files and the configuration.
  static std::optional<Site> locate(const os::Directory& root, const std::string& path, const Configuration& config,
                                    Time now);

  [[nodiscard]] std::string relative(const FolderFile& file) const;
  [[nodiscard]] std::string absolute(const FolderFile& file) const;
};

/// Damage in one artifact, and whether its checksum fits.
std::optional<Finding> inspect_artifact(const Site& site, const FolderFile& file);

/// Tracking files, markers and metadata that Maven cannot read, and version lists that name what is gone.
Findings inspect_records(const Site& site);

/// A `-SNAPSHOT` copy that is out of date, and an install that no metadata announces.
Findings inspect_snapshot(const Site& site);

/// Leftovers, unresolved properties in names, and what the user cannot write.
Findings inspect_housekeeping(const Site& site);

/// The versions on the folder's list of installs that have no files.
Strings versions_gone(const Site& site);
/// Links are followed here, as Maven follows them. A folder that cannot be read gets the benefit of the doubt.
bool holds_artifacts(const std::string& path);

/// For a repository in which some files are not the user's to write.
Fix take_back(const std::string& root);

/// Metadata for this folder, with `versioning` as that element's first content. An artifact's has no `version`.
std::string metadata_document(const Site& site, std::string_view version, Time updated, std::string_view versioning);

/// The metadata that `mvn install` would have left for the snapshot in this folder; empty if none was installed.
std::string installed_snapshot_metadata(const Site& site);

/// The finding for a file that could not be read at all, or that is over a limit.
Finding unreadable(std::string path, const Diagnostic& fault);

}  // namespace m2doctor
