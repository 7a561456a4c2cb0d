#pragma once

#include <map>
#include <set>
#include <string>

#include "store/change/plan.hpp"
#include "store/folder/folder.hpp"

namespace m2doctor {

/// What a plan does to one folder. Planners say which files to add or remove, and this class adds the matching edits to
/// checksums, metadata and tracking files. It writes nothing to disk. Each call sees the effect of earlier calls.
class FolderPlan {
 public:
  FolderPlan(const os::Directory& root, Entry entry, Folder folder, std::string_view tracking_file);

  [[nodiscard]] const Entry& entry() const { return entry_; }
  /// The folder as it is on disk, without the planned edits.
  [[nodiscard]] const Folder& folder() const { return folder_; }
  [[nodiscard]] RepoPath path_of(std::string_view name) const { return folder_.path / name; }
  /// The absolute path of a file here, or of the folder itself, for messages.
  [[nodiscard]] std::string full_path_of(std::string_view name) const { return (root_.path() / path_of(name)).str(); }
  [[nodiscard]] bool is_empty() const {
    return edits_.empty() && removed_keys_.empty() && not_downloads_.empty() && forgotten_.empty();
  }
  [[nodiscard]] bool removes(const FolderFile& file) const { return !will_have(file.name); }
  [[nodiscard]] bool will_have(std::string_view name) const;
  /// The existing file whose bytes `name` will have. Empty if the plan writes new bytes, or there will be no such file.
  [[nodiscard]] RepoPath source_of(std::string_view name) const;
  /// Nothing if there will be no such file. Throws if it cannot be read.
  [[nodiscard]] std::optional<std::string> read(std::string_view name) const;
  /// Empty if there will be no such file. If it cannot be read, adds a warning to the plan and returns nothing.
  std::optional<Properties> read_properties(std::string_view name);

  /// Also removes the file's checksums, signature and tracking entries. Ignores a file that is not Maven's.
  void remove(const FolderFile& file);
  /// The same, for a file whose content the plan puts somewhere else. For an artifact, `destination` is that folder.
  void remove_moved(const FolderFile& file, const FolderPlan* destination = nullptr);
  /// The same, for a corrupt download.
  void remove_damaged(const FolderFile& file);
  /// Removes one tracking entry of a file that stays.
  void remove_origin(const FolderFile& file, const RepositoryKey& origin);
  /// Removes all entries that track `name` as downloaded, including any that the plan adds.
  void remove_remote_origins(const std::string& name) { not_downloads_.insert(name); }
  /// Call this before adding an artifact or its tracking entries. It drops the entries of missing files, which would
  /// apply to a new file of that name. `tracked_at` is the modification time of the source folder's tracking file.
  void prepare_for_artifact(os::FileTime tracked_at);
  /// Drops a metadata file's entries from `resolver-status.properties`, whether or not that metadata file exists.
  void forget_metadata(std::string name) { forgotten_.insert(std::move(name)); }

  void rewrite(const FolderFile& file, std::string content) { write(file.name, std::move(content), file.status); }
  /// Rewrites a file, or creates it with the times and permissions of `like`.
  void write(const std::string& name, std::string content, const os::Status& like, const Strings& added = {});
  /// Hard-links a file from another folder into this one. The name must be free.
  void link(const std::string& name, RepoPath source, const os::Status& status);
  /// Removes entries from a properties file, and removes the file if none is left.
  void drop_keys(std::string_view name, const Properties::Filter& drop);
  /// Whether an entry of the tracking file names a file that does not exist.
  [[nodiscard]] bool is_stale_key(const Property& entry) const;
  /// Adds the entries that a properties file lacks, and returns their number.
  std::int64_t add_keys(std::string_view name, const std::vector<Property>& entries, const os::Status& like);

  /// Records which `prune` policy removes files here. The first one wins.
  void set_reason(PruneReason reason) { reason_ = reason_ == PruneReason::none ? reason : reason_; }
  /// Whether the plan removes the last installed file of this version.
  [[nodiscard]] bool uninstalls() const;
  [[nodiscard]] PlanItem summary() const;

 private:
  friend class PlanBuilder;
  /// Adds the edits that follow from the others: to checksums, signatures, metadata and tracking files.
  void add_dependent_edits();
  void update_tracking_file();
  /// Removes the remote entries of replaced downloads, because the plan removes the evidence that they were replaced.
  void untrack_contradicted_files();

  [[nodiscard]] const Edit* edit_of(std::string_view name) const { return find_value(edits_, name); }
  /// Whether none of Maven's files stays.
  [[nodiscard]] bool removes_all() const;
  [[nodiscard]] bool leaves_no_content() const;

  const os::Directory& root_;
  Entry entry_;
  Folder folder_;
  std::string_view tracking_file_;
  PruneReason reason_ = PruneReason::none;
  std::map<std::string, Edit, std::less<>> edits_;
  std::set<std::string, std::less<>> removed_keys_, files_losing_origin_, not_downloads_, forgotten_;
  std::optional<os::FileTime> newest_tracked_at_;  ///< Set only if artifacts are added.
  bool has_untracked_files_ = false;
  std::vector<Diagnostic> warnings_;
};

}  // namespace m2doctor
