#pragma once

#include <string>

#include "config/property_set.hpp"
#include "config/release.hpp"
#include "config/remote_repository.hpp"
#include "maven/layout.hpp"

namespace m2doctor {

/// How Resolver is told to use the local repository.
struct LocalOptions {
  Strings roots;  ///< Looked at in this order; Maven writes to the first.
  bool tail_ignores_origins = true;

  bool simple = false;  ///< The simple manager takes any file that exists, and never splits.
  SplitLayout layout;
  std::string tracking_file{default_tracking_file};

  KeyFunction tracking_key = KeyFunction::raw;  ///< Also names split folders.
  KeyFunction metadata_key = KeyFunction::raw;
  bool accepts_any_hash = false;  ///< A tracking key counts if its id is right, with any hash or none.

  bool verifies_real_path = false;
  bool checks_existence = true;
  bool normalizes_snapshots = true;

  /// Where downloads from that repository go; empty in the flat layout.
  [[nodiscard]] std::string cached_prefix(Nature nature, const RemoteRepository& repository) const {
    return layout.cached(nature, repository_key(repository, tracking_key));
  }
  /// Whether a key in the tracking file credits that repository.
  [[nodiscard]] bool credits(std::string_view key, const RemoteRepository& repository) const;
};

/// `properties` are Resolver's. Relative paths in them start at `working_directory`.
LocalOptions read_local_options(const PropertySet& properties, const Release& release, const std::string& root,
                                const std::string& working_directory);

}  // namespace m2doctor
