#pragma once

#include <map>
#include <set>
#include <string>

#include "change/plan.hpp"
#include "index/folder.hpp"

namespace m2doctor {

/// Collects what goes from one folder, and then works out what Maven needs to go with it.
class Removal {
 public:
  Removal(const os::Directory& directory, const Folder& folder, std::string_view tracking_file)
      : directory_(directory), folder_(folder), tracking_file_(tracking_file) {}

  /// Does nothing for a file that is not Maven's.
  void remove(const FolderFile& file);
  void rewrite(const FolderFile& file, std::string content);
  /// Takes one origin from a file that stays.
  void disown(const FolderFile& file, const RepositoryKey& origin);
  /// Forgets when a metadata file was asked for, whether or not it exists.
  void forget_metadata(std::string name) { forgotten_.insert(std::move(name)); }

  [[nodiscard]] bool removes(const FolderFile& file) const { return removed_.contains(file.name); }

  /// Adds the edits to `plan`, with those for side files, tracking keys and emptied bookkeeping.
  PlanItem finish(Plan& plan);

 private:
  void take_side_files();
  void drop_keys(std::string_view name, const Properties::Filter& drop, Plan& plan);
  [[nodiscard]] bool leaves_no_content() const;

  const os::Directory& directory_;
  const Folder& folder_;
  std::string_view tracking_file_;
  std::set<std::string, std::less<>> removed_, disowned_keys_, disowned_files_, forgotten_;
  std::map<std::string, std::string, std::less<>> rewritten_;
};

}  // namespace m2doctor
