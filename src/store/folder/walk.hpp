#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "store/folder/folder.hpp"

namespace m2doctor {

struct ChangedFolder {
  Folder folder;
  std::uint64_t fingerprint = 0;  ///< 0 matches nothing, so the folder is read again next time.
};

struct WalkCallbacks {
  /// Runs on a worker thread for every folder that has files.
  std::function<std::optional<ChangedFolder>(const os::Directory&, const RepoPath& path, const os::Listing&)> visit;
  /// Runs on the calling thread for what `visit` returned, and for each folder that could not be read.
  std::function<void(ChangedFolder)> consume;
  /// Runs on the calling thread, at least ten times a second.
  std::function<void()> tick;
};

/// Visits every folder below `root` without following links. Folders that vanish meanwhile are skipped.
void walk(const os::Directory& root, std::size_t threads, const WalkCallbacks& callbacks);

}  // namespace m2doctor
