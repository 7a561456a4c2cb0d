#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "change/journal.hpp"
#include "change/plan.hpp"
#include "os/directory.hpp"

namespace m2doctor {

/// A folder that a plan edits, or one above such a folder.
struct PlannedFolder {
  std::string_view path;
  PlannedFolder* parent = nullptr;
  std::vector<const Batch*> batches;
  std::size_t subfolders = 0, edits_within = 0;  ///< The planned ones; the edits at any depth.
  std::optional<os::Status> status;              ///< Nothing if it does not exist yet.
  bool goes_whole = true;                        ///< The plan removes all that is in it, at any depth.

  /// Whether `directory` holds just what the plan has seen here, and can be changed.
  [[nodiscard]] bool is_all_in(const os::Directory& directory) const;
};

/// A large folder that goes whole, which is far quicker than file by file.
struct Tree {
  std::vector<const PlannedFolder*> folders;  ///< Parents first.
  std::vector<const Batch*> batches;          ///< In the plan's order.

  [[nodiscard]] std::string_view path() const { return folders.front()->path; }
};

enum class FindTrees { no, yes };

/// The folders of a plan, as they are on disk just before it is applied. The batches have to outlive it.
class Territory {
 public:
  Territory(const os::Directory& root, const std::vector<Batch>& batches, FindTrees find_trees, std::size_t threads);
  Territory(const Territory&) = delete;
  Territory& operator=(const Territory&) = delete;

  /// Null for a batch that is in none.
  [[nodiscard]] const Tree* tree_of(const Batch& batch) const;
  /// Parents first.
  [[nodiscard]] std::vector<Journal::Folder> records() const;

 private:
  PlannedFolder& add(std::string_view path);
  void look_at(const os::Directory& root, std::size_t threads);
  void gather_trees();

  std::map<std::string_view, PlannedFolder> folders_;
  std::map<std::string_view, Tree> trees_;
  std::map<const Batch*, const Tree*> trees_by_batch_;
};

}  // namespace m2doctor
