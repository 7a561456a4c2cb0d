#pragma once

#include <map>
#include <optional>
#include <vector>

#include "os/directory.hpp"
#include "store/change/journal.hpp"
#include "store/change/plan.hpp"

namespace m2doctor {

struct Tree;

/// A folder that a plan edits, or a parent of such a folder.
struct PlannedFolder {
  RepoPath path;
  PlannedFolder* parent = nullptr;
  std::vector<const Batch*> batches;
  std::size_t subfolders = 0, edits_within = 0;  ///< Its subfolders in the plan, and its edits at any depth.
  std::optional<os::Status> status;              ///< Nothing if it does not exist yet.
  bool is_removed_entirely = true;               ///< The plan removes everything in it, at any depth.
  const Tree* tree = nullptr;                    ///< The tree that it is part of, if any.

  /// Whether `directory` is writable and contains exactly what the plan saw here.
  [[nodiscard]] bool matches(const os::Directory& directory) const;
};

/// A large folder that is removed entirely. One rename is much faster than one for each file.
struct Tree {
  std::vector<const PlannedFolder*> folders;  ///< Parents first.
  std::vector<const Batch*> batches;          ///< In the plan's order.

  [[nodiscard]] const RepoPath& path() const { return folders.front()->path; }
};

enum class FindTrees { no, yes };

/// The folders of a plan, as they are on disk just before it is applied. The batches must outlive this object.
class AffectedFolders {
 public:
  AffectedFolders(const os::Directory& root, const std::vector<Batch>& batches, FindTrees find_trees,
                  std::size_t threads);
  AffectedFolders(const AffectedFolders&) = delete;
  AffectedFolders& operator=(const AffectedFolders&) = delete;

  /// Null if the batch is not part of a tree.
  [[nodiscard]] const Tree* tree_of(const Batch& batch) const { return folders_.at(batch.folder).tree; }
  /// Parents first.
  [[nodiscard]] std::vector<Journal::Folder> records() const;

 private:
  PlannedFolder& add(const RepoPath& path);
  void read_from_disk(const os::Directory& root, std::size_t threads);
  void find_large_trees();

  std::map<RepoPath, PlannedFolder> folders_;
  std::map<RepoPath, Tree> trees_;
};

}  // namespace m2doctor
