#pragma once

#include <optional>
#include <string>

#include "change/plan.hpp"
#include "change/trash.hpp"

namespace m2doctor {

Error changed_meanwhile(const os::Directory& root, std::string_view path);

/// The executor's hands: carries out the edits of one folder, with it and its twin in the trash held open.
class FolderEditor {
 public:
  /// Without a `change` there is no trash.
  FolderEditor(const os::Directory& root, std::string_view path, const Change* change)
      : root_(root), path_(path), change_(change) {}

  /// Throws unless the edit can be expected to work, with its file as the planner saw it.
  void check(const Edit& edit);
  void carry_out(const Edit& edit);

 private:
  const os::Directory& folder();
  const os::Directory& twin();
  const os::Directory& source_folder(const Edit& edit);
  void check_file(const Edit& edit);
  /// Has the file made under a temporary name, and then gives it its own in one step.
  void put(const std::string& name, const Edit& edit);
  void make(const os::Directory& where, const std::string& name, const Edit& edit);

  const os::Directory& root_;
  std::string path_;
  const Change* change_;
  std::optional<os::Directory> folder_, twin_, source_;
  bool checked_ = false;
};

}  // namespace m2doctor
