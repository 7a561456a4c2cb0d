#pragma once

#include <map>

#include "store/change/undo_planner.hpp"
#include "store/folder/downloads.hpp"

namespace m2doctor {

/// What an undo does with one file.
enum class UndoOutcome {
  untouched,
  restored,      ///< It is moved back from the trash.
  identical,     ///< The repository already has the same bytes.
  not_restored,  ///< It has expired, or stays in the trash.
  link_removed,  ///< The change created this hard link, and the undo removes it.
  link_kept,     ///< The change created this hard link, and it must stay.
  duplicate,     ///< It was there before the change, and still has the bytes of a file that the change moved there.
};

/// What an undo does with the artifacts of one version.
struct VersionOutcome {
  bool is_restored = false;     ///< Some are restored, or already were.
  bool is_incomplete = false;   ///< Some are not restored.
  bool needs_trash = false;     ///< Some stay in the trash.
  bool is_overwritten = false;  ///< A moved one was overwritten at its new path, and therefore in the trash too.
  bool has_kept_link = false;
};

/// What the steps of planning an undo share: the files in the repository and in the trash, and the decisions so far.
class UndoState {
 public:
  using Edits = std::vector<Edit>;

  /// Throws if the journal cannot be read.
  UndoState(const os::Directory& repository, const Change& undone, const LocalOptions& local_options);

  [[nodiscard]] bool is_in_trash(const RepoPath& path) const { return trash.stored.files.contains(path); }
  [[nodiscard]] RepoPath trash_path(const RepoPath& path) const { return change.files_folder() / path; }
  /// Null if the journal does not list the path.
  [[nodiscard]] const Journal::File* record_of(const RepoPath& path) const;
  /// Each path is examined only once, before it is read, so that the executor notices any later change.
  std::optional<os::Status> status_of(const RepoPath& path);
  /// Nothing if the file is missing, too large or not a regular file, or permission is denied. Other failures throw.
  std::optional<std::string> bytes_of(const RepoPath& path);
  /// The folder as it is in the repository now. Empty if it is missing.
  const Folder& current_folder(const RepoPath& path);
  bool is_as_we_wrote_it(const Journal::File& file);

  [[nodiscard]] UndoOutcome outcome_of(const RepoPath& path) const;
  /// Whether this installed or untracked file will still be there, and is not one that the change moved there.
  [[nodiscard]] bool stays_as_local_file(const Folder& folder, const FolderFile& file) const;
  VersionOutcome& version_at(const RepoPath& folder) { return versions_[folder]; }

  Edit& add(Edits& step, Edit::Action action, const RepoPath& path, std::string content = {});
  /// Plans to restore a file from the trash, unless a different file has taken its place.
  UndoOutcome restore(Edits& step, const Journal::File& file);

  const os::Directory& root;
  const Change& change;
  const LocalOptions& options;
  const TrashContents trash;
  std::map<RepoPath, UndoOutcome> outcomes;
  UndoPlan result;

 private:
  DownloadVerifier verifier_;
  std::map<std::string_view, const Journal::File*> records_;
  std::map<RepoPath, std::optional<os::Status>> seen_;
  PathSet missing_folders_;
  std::map<RepoPath, Folder> current_folders_;
  std::map<RepoPath, VersionOutcome> versions_;
};

// Call these two only once the outcomes of all artifacts are known.

/// Plans the tracking file of a folder (tracking_file_undo.cpp).
void plan_tracking_file_undo(UndoState& state, UndoState::Edits& step, const RepoPath& folder);

/// Plans an artifact's `maven-metadata-local.xml` (metadata_undo.cpp). False if the old or the current file is invalid.
bool plan_metadata_undo(UndoState& state, UndoState::Edits& step, const Journal::File& file);

}  // namespace m2doctor
