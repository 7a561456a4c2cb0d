#pragma once

#include <functional>
#include <map>
#include <set>

#include "maven/settings/local_options.hpp"
#include "store/change/folder_plan.hpp"
#include "store/folder/downloads.hpp"

namespace m2doctor {

/// Builds a Plan. Any number of planners can add to it, also in the same folders.
class PlanBuilder {
 public:
  using Planner = std::function<void(FolderPlan&)>;

  PlanBuilder(const os::Directory& root, const LocalOptions& options, std::size_t threads)
      : root_(root), options_(options), threads_(threads), verifier_(root, options.tracking_file) {}

  [[nodiscard]] const os::Directory& root() const { return root_; }
  [[nodiscard]] const LocalOptions& options() const { return options_; }

  /// Calls `planner` for the folder, which is read from disk on first use. Skips a folder that is gone or whose level
  /// has changed.
  void edit(const Entry& entry, const Planner& planner, std::optional<Folder> already_read = {});
  /// The same for each entry in order. The folders are read in parallel.
  void edit_each(std::span<const Entry* const> entries, const Planner& planner);
  /// The same folder under another prefix. It need not exist yet. Warns and returns null if files cannot be put there.
  FolderPlan* destination(const FolderPlan& from, const RepoPath& prefix);
  /// Makes the executor check that a file is still as the plan saw it, or still missing.
  void require_unchanged(const FolderPlan& edits, std::string_view name);
  /// Lists in the plan the replaced downloads that are kept, so that the user can be told.
  void report_contradictions(const FolderPlan& edits);
  /// Whether the plan so far removes all of Maven's files from the folder.
  [[nodiscard]] bool empties(const RepoPath& path);

  /// Removes a version from an artifact's `maven-metadata-local.xml`. `finish` does this for each removed install.
  void remove_from_metadata(const Entry& artifact, const std::string& version);
  /// Whether a version that the artifact's metadata lists has a folder, or a link to one.
  [[nodiscard]] bool has_version(const Entry& artifact, const std::string& version) const;

  /// Deletes an earlier change from the trash before the edits are made.
  void expire(const ChangeIdentity& change, const Amount& amount) {
    plan_.expiring.push_back(change);
    plan_.expiring_amount += amount;
  }
  void warn(Diagnostic warning) { plan_.warnings.push_back(std::move(warning)); }

  Plan finish() &&;

 private:
  FolderPlan* open(const Entry& entry, bool must_exist, std::optional<Folder> folder = {});
  [[nodiscard]] std::string find_obstacle(const FolderPlan& from, const FolderPlan* to) const;
  void remove_uninstalled_from_metadata(const Entry& version);
  void rewrite_metadata(FolderPlan& edits, const std::set<std::string>& gone);
  void untrack_unlisted_versions(const FolderPlan& artifact);
  void append_edits(FolderPlan& edits, bool additions);
  void summarize(FolderPlan& edits);

  const os::Directory& root_;
  const LocalOptions& options_;
  std::size_t threads_;
  DownloadVerifier verifier_;
  std::map<RepoPath, FolderPlan> folders_;
  std::map<RepoPath, std::pair<Entry, std::set<std::string>>> removed_versions_;  ///< By artifact folder.
  std::set<std::pair<RepoPath, RepoPath>> refused_moves_;                         ///< Each gets one warning.
  Plan plan_;
};

/// The entry of the same coordinate under another prefix, or of the artifact above a version. Only its names are set.
Entry with_prefix(const Entry& entry, const RepoPath& prefix);
Entry artifact_above(const Entry& version);

/// The folders that hold the versions which an artifact's `maven-metadata-local.xml` lists. The first is the artifact's
/// own. With `splitLocal` there is a second, because the metadata under `releases` also lists those under `snapshots`.
std::vector<RepoPath> folders_with_versions(const Entry& artifact, const SplitLayout& layout);

}  // namespace m2doctor
