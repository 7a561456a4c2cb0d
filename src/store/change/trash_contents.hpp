#pragma once

#include <set>

#include "store/change/trash.hpp"

// Examines the files that a change has moved to the trash, and deletes those that have expired.
namespace m2doctor {

using PathSet = std::set<RepoPath>;
using TrackingKeys = std::set<std::string, std::less<>>;

/// Has no entries if there is no such file. Nothing if the file is invalid, also for Maven.
std::optional<Properties> parse_tracking_file(const std::optional<std::string>& bytes);
TrackingKeys keys_of(const Properties& tracking);

/// All paths are the original ones in the repository.
struct TrashContents {
  TrashFiles stored;
  /// The releases that cannot be downloaded again, according to the journal or to the files. Includes moved ones.
  PathSet only_copies;
  /// The artifacts that were overwritten through another hard link after the change.
  PathSet altered;
  /// The tracking files that could not be read. The releases in their folders are treated as only copies.
  std::map<RepoPath, Diagnostic> problems;
};
TrashContents inspect_trash(const os::Directory& root, const Change& change, std::string_view tracking_file);

/// An entry for each folder that the change edited, sorted by path. The amount and time describe the files that are in
/// the trash now. The origins are those that the change removed.
Catalog catalog_of(const os::Directory& root, const Change& change, std::string_view tracking_file);

/// The same for one folder, with only its path and coordinate set.
Entry entry_in_journal(const Journal& journal, const RepoPath& folder);

constexpr Duration trash_lifetime = std::chrono::days{7};

/// The files of a change that never expire: files that the journal does not list, and releases that cannot be
/// downloaded again. A release that was only moved does expire if the repository still has it.
PathSet only_copies_in(const os::Directory& root, const Change& change, const TrashContents& contents,
                       std::string_view tracking_file);

/// Deletes a change's files from the trash, except those that never expire and what is needed to restore them.
Amount expire_change(const RepositoryLock& lock, const Change& change, std::string_view tracking_file);
/// What `expire_change` would delete.
Amount expirable_part(const os::Directory& root, const Change& change, std::string_view tracking_file);
/// Calls `expire_change` for each change that is older than `trash_lifetime`.
Amount expire_trash(const RepositoryLock& lock, Time now, std::string_view tracking_file);

}  // namespace m2doctor
