#pragma once

#include <vector>

#include "issue/issue.hpp"
#include "maven/resolver/answer.hpp"
#include "maven/settings/configuration.hpp"
#include "store/index/catalog.hpp"

// The checks that compare folders with each other, or with the configuration.
namespace m2doctor {

/// What these checks need to know about a folder.
struct FolderSummary {
  const Entry* entry = nullptr;
  Strings
      immutable_files;  ///< Releases and timestamped snapshots, which should have the same bytes under every prefix.
  Strings foreign_origins;  ///< The origins of files that Maven accepts for none of the configured repositories.
};
using FolderSummaries = std::vector<FolderSummary>;
FolderSummary summarize_folder(const Entry& entry, const Folder& folder, const Configuration& config);

Issues find_conflicting_copies(const os::Directory& root, const FolderSummaries& folders);

/// One note for each prefix in which Maven does not look, and for each origin that it does not accept.
Issues find_hidden_content(const FolderSummaries& folders, const Configuration& config);

/// One warning for each of the resolver's `blocked` answers that is about one of these folders.
Issues report_blocked(const os::NativePath& root, const std::vector<Answer>& blocked, const FolderSummaries& folders,
                      Time now);

}  // namespace m2doctor
