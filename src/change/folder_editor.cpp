#include "change/folder_editor.hpp"

#include <fmt/format.h>

#include <random>

#include "base/path.hpp"

namespace m2doctor {

Error changed_meanwhile(const os::Directory& root, std::string_view path) {
  return Error({.message = "a file has changed since the plan was made",
                .where = {join_path(root.path(), path)},
                .fix = "run the command again when no build is running"});
}

const os::Directory& FolderEditor::folder() {
  if (!folder_) folder_ = root_.make_below(path_);
  return *folder_;
}

const os::Directory& FolderEditor::twin() {
  if (!twin_) twin_ = root_.make_below(join_path(change_->files_folder(), path_));
  return *twin_;
}

const os::Directory& FolderEditor::source_folder(const Edit& edit) {
  const auto path = parent_of(edit.source);
  if (!source_ || source_->path() != join_path(root_.path(), path)) source_ = root_.below(path);
  if (!source_) throw changed_meanwhile(root_, edit.source);
  return *source_;
}

void FolderEditor::check_file(const Edit& edit) {
  using enum Edit::Action;
  if (edit.action == link && !edit.has_seen(source_folder(edit).status(std::string(name_of(edit.source))))) {
    throw changed_meanwhile(root_, edit.source);
  }
  if (!folder_) folder_ = root_.below(path_);
  const auto now = folder_ ? folder_->status(std::string(name_of(edit.path))) : std::nullopt;
  const bool needs_none = edit.makes_a_file() || edit.finds_none;
  if (needs_none ? now.has_value() : !edit.has_seen(now)) throw changed_meanwhile(root_, edit.path);
}

void FolderEditor::check(const Edit& edit) {
  check_file(edit);
  if (std::exchange(checked_, true) || !folder_ || folder_->is_writable()) return;
  throw Error({.message = "cannot change a folder",
               .where = {folder_->path()},
               .cause = "permission denied, or the file system is read-only",
               .fix = "make it writable, or leave it out with `--exclude`"});
}

void FolderEditor::make(const os::Directory& where, const std::string& name, const Edit& edit) {
  where.remove_file(name);
  edit.source.empty() ? where.write(name, edit.content)
                      : source_folder(edit).copy(std::string(name_of(edit.source)), where, name);
  where.set_access(name, edit.seen);
  where.set_times(name, edit.seen);  // Maven reads modification times.
}

void FolderEditor::put(const std::string& name, const Edit& edit) {
  // In the repository itself, a name like those of Maven's own temporary files.
  const std::string temporary = change_ != nullptr ? "new" : fmt::format("{}.{}.tmp", name, std::random_device{}());
  const os::Directory workshop = root_.make_below(change_ != nullptr ? change_->folder() : path_);
  try {
    make(workshop, temporary, edit);
    const bool keeps_old = change_ != nullptr && edit.action == Edit::Action::rewrite;
    if (keeps_old && !folder().link(name, twin(), name)) folder().move_over(name, twin(), name);
    if (!edit.makes_a_file()) return workshop.move_over(temporary, folder(), name);
    if (!workshop.move(temporary, folder(), name)) throw changed_meanwhile(root_, edit.path);
  } catch (const os::SystemError& error) {
    workshop.remove_file(temporary);
    if (change_ != nullptr || edit.makes_a_file() || !error.disk_is_full()) throw;
    folder().write(name, edit.content);
    folder().set_times(name, edit.seen);
  }
}

void FolderEditor::carry_out(const Edit& edit) {
  using enum Edit::Action;
  const std::string name(name_of(edit.path));
  check_file(edit);
  switch (edit.action) {
    case remove:
      return change_ == nullptr ? folder().remove_file(name) : folder().move_over(name, twin(), name);
    case link:
      if (!source_folder(edit).link(std::string(name_of(edit.source)), folder(), name)) put(name, edit);
      return;
    case rewrite:
    case create:
      return put(name, edit);
    case restore:
      if (!twin().move(name, folder(), name)) throw changed_meanwhile(root_, edit.path);
      return;
    case reinstate:
      return twin().move_over(name, folder(), name);
    case merge:
      put(name, edit);
      return twin().remove_file(name);
    case discard:
      return twin().remove_file(name);
    case withdraw:
      return folder().remove_file(name);
  }
}

}  // namespace m2doctor
