#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "maven/format/artifact.hpp"
#include "os/native_path.hpp"

namespace m2doctor {

/// Reads each folder once, however many names are looked up in it.
class TypoFinder {
 public:
  /// The artifact under `base` whose name differs from `typed` by a typo in one folder name. It must have files, and
  /// `typed` must have none: a name that has been resolved before is not a typo.
  std::optional<Artifact> find_what_was_meant(const os::NativePath& base, const Artifact& typed);

 private:
  Strings folders_like(const os::NativePath& parent, const std::string& typed);

  std::map<os::NativePath, std::multimap<std::string, std::string>> folders_by_key_;  ///< For each parent folder.
};

/// The versions of an artifact that have files under `base`, in the order of their names.
Strings versions_with_files(const os::NativePath& base, const Artifact& artifact);

}  // namespace m2doctor
