#include "store/change/folder_executor.hpp"

#include <fmt/format.h>

#include <random>

namespace m2doctor {
namespace {

/// Applies one folder's edits. Holds the folder and its trash folder open.
class FolderExecutor {
 public:
  FolderExecutor(const os::Directory& root, const Batch& batch, const Change* change)
      : root_(root), batch_(batch), change_(change) {}

  void check() {
    for (const auto& edit : batch_.edits) {
      check_file(edit);
      if (&edit == &batch_.edits.front()) check_folder();
    }
  }

  void execute(const Edit& edit) {
    using enum Edit::Action;
    const std::string name(edit.path.name());
    check_file(edit);
    check_moved_copy(edit);
    switch (edit.action) {
      case remove:
        return change_ == nullptr ? folder().remove_file(name) : move_to_trash(name, edit);
      case link:
        if (!source_folder(edit).link(std::string(edit.source.name()), folder(), name)) write_atomically(name, edit);
        return;
      case rewrite:
      case create:
        return write_atomically(name, edit);
      case restore:
        if (edit.needs_copy ? !copy_atomically(trash(), folder(), name, edit) : !trash().move(name, folder(), name)) {
          throw changed_meanwhile(root_, edit.path);
        }
        return edit.needs_copy ? trash().remove_file(name) : void();
      case revert:
        return trash().move_over(name, folder(), name);
      case merge:
        write_atomically(name, edit);
        return edit.keeps_trash_copy ? void() : trash().remove_file(name);
      case discard:
        return trash().remove_file(name);
      case remove_created:
        return folder().remove_file(name);
    }
  }

 private:
  const os::Directory& folder() {
    if (!folder_) folder_ = root_.make_below(batch_.folder);
    return *folder_;
  }

  const os::Directory& trash() {
    if (!trash_) trash_ = root_.make_below(change_->files_folder() / batch_.folder);
    return *trash_;
  }

  const os::Directory& source_folder(const Edit& edit) {
    const auto path = edit.source.parent();
    if (!source_ || source_->path() != root_.path() / path) source_ = root_.below(path);
    if (!source_) throw changed_meanwhile(root_, edit.source);
    return *source_;
  }

  void check_file(const Edit& edit) {
    using enum Edit::Action;
    if (edit.action == link && !is_unchanged(edit.seen, source_folder(edit).status(std::string(edit.source.name())))) {
      throw changed_meanwhile(root_, edit.source);
    }
    if (!folder_) folder_ = root_.below(batch_.folder);
    const auto now = folder_ ? folder_->status(std::string(edit.path.name())) : std::nullopt;
    const bool needs_none = edit.makes_a_file() || edit.path_is_free;
    if (needs_none ? now.has_value() : !is_unchanged(edit.seen, now)) throw changed_meanwhile(root_, edit.path);
  }

  void check_moved_copy(const Edit& edit) {
    if (edit.moved_to.empty()) return;
    const auto other = root_.below(edit.moved_to.parent());
    const bool is_another_folder = other && !other->status(".")->is_same_file(*folder().status("."));
    if (!is_another_folder || !os::have_same_bytes(root_, edit.path, edit.moved_to))
      throw changed_meanwhile(root_, edit.moved_to);
  }

  void check_folder() {
    if (folder_ && folder_->is_writable()) return;
    if (!folder_) {
      if (root_.can_make_below(batch_.folder)) return;
      throw Error({.message = "cannot create a folder",
                   .where = {(root_.path() / batch_.folder).str()},
                   .cause = "a file or link has its name"});
    }
    throw Error({.message = "cannot change a folder",
                 .where = {folder_->path().str()},
                 .cause = "permission denied, or the file system is read-only",
                 .fix = "make it writable, or leave it out with `--exclude`"});
  }

  /// Creates a temporary file with the edit's attributes: a copy of `name` in `source`, or else the edit's content.
  /// Then calls `rename` to give it its real name in one step. Removes it if a system call fails.
  void stage(const os::Directory* source, const std::string& name, const Edit& edit, const auto& rename) {
    // Without a trash, the file is created in the repository. So it is named like Maven's own temporary files.
    const std::string temporary =
        change_ != nullptr ? temporary_file : fmt::format("{}.{}.tmp", edit.path.name(), std::random_device{}());
    const os::Directory staging = root_.make_below(change_ != nullptr ? change_->folder() : batch_.folder);
    os::Status like = edit.seen;
    like.modified = edit.modified.value_or(like.modified);
    try {
      staging.remove_file(temporary);
      source == nullptr ? staging.create(temporary, edit.content) : source->copy(name, staging, temporary);
      staging.set_access(temporary, like);
      staging.set_times(temporary, like);  // Maven reads modification times.
      rename(staging, temporary);
    } catch (const os::SystemError&) {
      staging.remove_file(temporary);
      throw;
    }
  }

  /// False if `to` already has that name.
  bool copy_atomically(const os::Directory& from, const os::Directory& to, const std::string& name, const Edit& edit) {
    bool moved = false;
    stage(&from, name, edit, [&](const os::Directory& staging, const std::string& temporary) {
      moved = staging.move(temporary, to, name);
      to.sync();
    });
    return moved;
  }

  /// An only copy with another hard link is copied, because a build could overwrite it in the trash through that link.
  void move_to_trash(const std::string& name, const Edit& edit) {
    bool is_copied = false;
    try {
      const bool is_linked = edit.only_copy && folder().status(name).value_or(os::Status{}).links > 1;
      is_copied = is_linked && copy_atomically(folder(), trash(), name, edit);
    } catch (const os::SystemError& error) {
      // There is no room for a copy. The journal still lets an undo notice if the file is overwritten.
      if (!error.disk_is_full()) throw;
    }
    if (!is_copied) return folder().move_over(name, trash(), name);
    check_file(edit);
    folder().remove_file(name);
  }

  void write_on_full_disk(const std::string& name, const Edit& edit) {
    if (!folder().overwrite(name, edit.content)) {
      throw Error({.message = "cannot rewrite a file",
                   .where = {(root_.path() / edit.path).str()},
                   .cause = "the disk is full, and writing it in place would also change its other hard links",
                   .fix = "free a little space first"});
    }
    folder().set_times(name, edit.seen);
  }

  void write_atomically(const std::string& name, const Edit& edit) try {
    const os::Directory* source = edit.source.empty() ? nullptr : &source_folder(edit);
    stage(source, std::string(edit.source.name()), edit,
          [&](const os::Directory& staging, const std::string& temporary) {
            const bool keeps_old = change_ != nullptr && edit.action == Edit::Action::rewrite;
            if (keeps_old && !folder().link(name, trash(), name)) folder().move_over(name, trash(), name);
            if (!edit.makes_a_file() && !edit.path_is_free) return staging.move_over(temporary, folder(), name);
            if (!staging.move(temporary, folder(), name)) throw changed_meanwhile(root_, edit.path);
          });
  } catch (const os::SystemError& error) {
    if (change_ != nullptr || edit.makes_a_file() || !error.disk_is_full()) throw;
    write_on_full_disk(name, edit);
  }

  const os::Directory& root_;
  const Batch& batch_;
  const Change* change_;
  std::optional<os::Directory> folder_, trash_, source_;
};

}  // namespace

Error changed_meanwhile(const os::Directory& root, const RepoPath& path) {
  return Error({.message = "a file has changed since the plan was made",
                .where = {(root.path() / path).str()},
                .fix = "run the command again when no build is running"});
}

void check_batch(const os::Directory& root, const Batch& batch) { FolderExecutor(root, batch, nullptr).check(); }

void execute_batch(const os::Directory& root, const Batch& batch, const Change* change,
                   std::atomic<std::size_t>& done) {
  FolderExecutor executor(root, batch, change);
  for (const auto& edit : batch.edits) {
    executor.execute(edit);
    ++done;
  }
}

}  // namespace m2doctor
