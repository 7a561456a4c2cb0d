#pragma once

#include <string>

#include "maven/format/artifact.hpp"
#include "maven/settings/configuration.hpp"
#include "store/folder/folder.hpp"
#include "store/folder/prefixes.hpp"

// From a path to its coordinate, without the index.
namespace m2doctor {

/// The split prefix and the group of one folder. `root` is null if the repository does not exist.
Placement locate_folder(const os::Directory* root, const Folder& folder, const Configuration& config);

/// The artifact for a path in the local repository: that of its file, its checksum or `.lastUpdated` file, or its
/// version's folder. The path is absolute or relative to the root, and need not exist. Throws a UsageError otherwise.
Artifact artifact_at(const std::string& path, const Configuration& config, const os::NativePath& working_directory);

}  // namespace m2doctor
