// Crashes. The journal is on disk before the first file moves, and each move is one rename, so at any moment a file is
// either in its place or in the trash. A rewritten file is linked into the trash before the new one replaces it.
// An undo goes by what it finds in both places, so it can finish a change, or an undo, that stopped anywhere.
// `--no-trash` keeps no journal: there the order of the plan is what keeps Maven working.

#include "change/executor.hpp"

#include <fmt/core.h>

#include <set>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "change/undo.hpp"

namespace m2doctor {
namespace {

using Action = Edit::Action;

bool is_as_seen(const std::optional<os::Status>& now, const os::Status& seen) {
  return now && now->type == os::FileType::regular && now->inode == seen.inode && now->size == seen.size &&
         now->modified == seen.modified;
}

Error changed_meanwhile(const std::string& path) {
  return Error({.message = "a file has changed since the plan was made",
                .where = {path},
                .fix = "run the command again when no build is running"});
}

/// The edits of one folder, with that folder and its twin in the trash held open.
class FolderEditor {
 public:
  FolderEditor(const os::Directory& root, std::string_view path, const Change* change)
      : root_(root), path_(path), change_(change) {}

  [[nodiscard]] const std::string& path() const { return path_; }

  void carry_out(const Edit& edit) {
    const std::string name(name_of(edit.path));
    if (edit.action == Action::discard) return twin().remove_file(name);
    if (edit.action == Action::restore) {
      if (!twin().move(name, folder(), name)) throw changed_meanwhile(join_path(root_.path(), edit.path));
      return;
    }
    const auto now = folder().status(name);
    const bool merges_into_nothing = edit.action == Action::merge && !now;
    if (!merges_into_nothing && !is_as_seen(now, edit.seen))
      throw changed_meanwhile(join_path(root_.path(), edit.path));
    if (edit.action == Action::reinstate) return twin().move_over(name, folder(), name);
    if (edit.action == Action::remove)
      return change_ == nullptr ? folder().remove_file(name) : folder().move_over(name, twin(), name);
    change_ == nullptr ? rewrite_without_trash(name, edit) : rewrite(name, edit);
  }

 private:
  const os::Directory& folder() {
    if (!folder_) folder_ = root_.make_below(path_);
    return *folder_;
  }

  const os::Directory& twin() {
    if (!twin_) twin_ = root_.make_below(join_path(change_->files_folder(), path_));
    return *twin_;
  }

  /// Maven reads modification times, so the new file gets the old one's.
  static void write_like(const os::Directory& where, const std::string& name, const Edit& edit) {
    where.remove_file(name);
    where.write(name, edit.content);
    where.set_access(name, edit.seen);
    where.set_times(name, edit.seen);
  }

  void rewrite(const std::string& name, const Edit& edit) {
    const os::Directory workshop = root_.make_below(change_->folder());
    write_like(workshop, "new", edit);
    if (edit.action == Action::rewrite && !folder().link(name, twin())) folder().move_over(name, twin(), name);
    workshop.move_over("new", folder(), name);
    if (edit.action == Action::merge) twin().remove_file(name);
  }

  void rewrite_without_trash(const std::string& name, const Edit& edit) {
    const std::string temporary = fmt::format("{}.{}.tmp", name, edit.seen.inode);  // As Maven names its own.
    try {
      write_like(folder(), temporary, edit);
      folder().move_over(temporary, folder(), name);
    } catch (const os::SystemError& error) {
      folder().remove_file(temporary);
      if (!error.disk_is_full()) throw;
      folder().write(name, edit.content);
      folder().set_times(name, edit.seen);
    }
  }

  const os::Directory& root_;
  std::string path_;
  const Change* change_;
  std::optional<os::Directory> folder_, twin_;
};

std::set<std::string> folders_of(const Plan& plan) {
  std::set<std::string> folders;
  for (const auto& edit : plan.edits) folders.emplace(parent_of(edit.path));
  return folders;
}

/// Folders' times and permissions are not worth failing for, once every file is back.
void restore_folder(const os::Directory& root, const Journal::Folder& record, bool was_gone) try {
  const auto folder = root.below(record.path);
  if (!folder) return;
  if (was_gone) folder->set_access(".", record.status);
  folder->set_times(".", record.status);
} catch (const os::SystemError&) {
  return;
}

}  // namespace

void Executor::check_unchanged(const Plan& plan) const {
  std::optional<os::Directory> folder;
  std::string_view open;
  for (const auto& edit : plan.edits) {
    if (!folder || parent_of(edit.path) != open) folder = lock_.root().below(open = parent_of(edit.path));
    if (!folder || !is_as_seen(folder->status(std::string(name_of(edit.path))), edit.seen)) {
      throw changed_meanwhile(join_path(lock_.root().path(), edit.path));
    }
  }
}

Journal Executor::journal_for(const Plan& plan) const {
  Journal journal;
  std::set<std::string> folders{""};
  for (const auto& folder : folders_of(plan)) {
    for (std::string_view above = folder; folders.emplace(above).second;) above = parent_of(above);
  }
  for (const auto& path : folders) {
    const auto folder = lock_.root().below_walked(path);
    if (const auto status = folder ? folder->status(".") : std::nullopt) journal.folders.push_back({path, *status});
  }
  for (const auto& edit : plan.edits) {
    journal.files.push_back(
        {edit.path, edit.seen.size, edit.only_copy, edit.action == Action::rewrite ? sha1(edit.content) : ""});
  }
  return journal;
}

void Executor::carry_out(const Plan& plan, const Change* change) const {
  std::optional<FolderEditor> editor;
  for (const auto& edit : plan.edits) {
    if (!editor || editor->path() != parent_of(edit.path)) editor.emplace(lock_.root(), parent_of(edit.path), change);
    editor->carry_out(edit);
  }
}

void Executor::apply_through_trash(const Plan& plan, Change& change) {
  try {
    carry_out(plan, &change);
  } catch (const Error& error) {
    undo(change, plan_undo(lock_.root(), change, tracking_file_).plan);
    Diagnostic fault = error.diagnostic();
    fault.message += ", so nothing was changed";
    throw Error(fault);
  }
}

std::optional<std::int64_t> Executor::apply(const Plan& plan, Disposal disposal, std::string command, Time now) {
  check_unchanged(plan);
  std::optional<Change> change;
  if (disposal == Disposal::trash) {
    Journal journal = journal_for(plan);
    journal.time = now;
    journal.command = std::move(command);
    change = begin_change(lock_, std::move(journal));
    apply_through_trash(plan, *change);
  } else {
    carry_out(plan, nullptr);
  }
  for (const auto& folder : folders_of(plan)) lock_.root().remove_empty_folders(folder);
  if (!change) return std::nullopt;
  set_state(lock_, *change, ChangeState::applied);
  return change->id;
}

void Executor::undo(Change& change, const Plan& plan) {
  const os::Directory& root = lock_.root();
  std::set<std::string> gone;
  for (const auto& folder : change.journal.folders) {
    if (!root.below(folder.path)) gone.insert(folder.path);
  }
  set_state(lock_, change, ChangeState::undoing);
  carry_out(plan, &change);
  set_state(lock_, change, ChangeState::undone);
  if (holdings_of(root, change).files.empty()) discard_change(lock_, change);
  const auto& folders = change.journal.folders;
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder)
    restore_folder(root, *folder, gone.contains(folder->path));
}

}  // namespace m2doctor
