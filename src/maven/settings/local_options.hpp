#pragma once

#include <string>

#include "maven/format/layout.hpp"
#include "maven/launcher/property_set.hpp"
#include "maven/release/release.hpp"
#include "maven/settings/remote_repository.hpp"
#include "os/native_path.hpp"

namespace m2doctor {

/// The options of Resolver's `EnhancedLocalRepositoryManager`, and of the simple and the chained manager.
struct LocalOptions {
  std::vector<os::NativePath> roots;  ///< Searched in this order; Maven writes to the first.
  bool tail_ignores_origins = true;

  bool simple = false;  ///< The simple manager takes any file that exists, and never splits.
  SplitLayout layout;
  std::string tracking_file{default_tracking_file};

  KeyFunction tracking_key = KeyFunction::raw;  ///< Also names the folders of the split layout.
  KeyFunction metadata_key = KeyFunction::raw;
  bool accepts_any_hash = false;  ///< An origin matches by its id, with any hash or none.

  bool verifies_real_path = false;
  bool checks_existence = true;
  bool normalizes_snapshots = true;

  /// Where downloads from that repository go; empty in the flat layout.
  [[nodiscard]] RepoPath cached_prefix(Nature nature, const RemoteRepository& repository) const {
    return layout.cached(nature, repository_key(repository, tracking_key));
  }
  /// Whether this origin in `_remote.repositories` means that repository.
  [[nodiscard]] bool accepts_key(std::string_view key, const RemoteRepository& repository) const;
};

/// `properties` are Resolver's. Relative paths in them start at `working_directory`.
LocalOptions read_local_options(const PropertySet& properties, const Release& release, const os::NativePath& root,
                                const os::NativePath& working_directory);

}  // namespace m2doctor
