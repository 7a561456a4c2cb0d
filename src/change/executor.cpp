// Crashes. The journal is on disk before the first file moves, and each move is one rename, so at any moment a file is
// either in its place or in the trash. A rewritten file is linked into the trash before the new one replaces it, and a
// file that changes its path has the new one before it loses the old.
// An undo goes by what it finds in both places, so it can finish a change, or an undo, that stopped anywhere.
// `--no-trash` keeps no journal: there the order of the plan is what keeps Maven working.

#include "change/executor.hpp"

#include <fmt/core.h>

#include <set>

#include "base/digest.hpp"
#include "base/path.hpp"
#include "base/wording.hpp"
#include "change/folder_editor.hpp"
#include "change/undo.hpp"

namespace m2doctor {
namespace {

/// Calls `use` for each run of edits in one folder.
void for_each_batch(const Plan& plan, const std::function<void(const Batch&)>& use) {
  for (auto first = plan.edits.begin(); first != plan.edits.end();) {
    const std::string folder(parent_of(first->path));
    const auto last =
        std::find_if(first, plan.edits.end(), [&](const Edit& edit) { return parent_of(edit.path) != folder; });
    const auto known = plan.coordinates.find(folder);
    use({folder, known == plan.coordinates.end() ? "" : known->second, {first, last}});
    first = last;
  }
}

void remove_emptied_folders(const os::Directory& root, const Plan& plan) {
  for_each_batch(plan, [&](const Batch& batch) { root.remove_empty_folders(batch.folder); });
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

/// Removes the folders that a change made, as far as they are empty again.
void remove_new_folders(const os::Directory& root, const Journal& journal) {
  std::set<std::string_view> old;
  for (const auto& folder : journal.folders) old.insert(folder.path);
  for (const auto& file : journal.files) {
    for (auto path = parent_of(file.path); file.is_new && !path.empty() && !old.contains(path);
         path = parent_of(path)) {
      if (const auto parent = root.below(parent_of(path))) parent->remove_if_empty(std::string(name_of(path)));
    }
  }
}

Error with_outcome(const Error& error, std::string_view outcome) {
  Diagnostic fault = error.diagnostic();
  fault.message += outcome;
  return Error(fault);
}

}  // namespace

void Executor::rehearse(const Plan& plan, const Change* change) try {
  for_each_batch(plan, [&](const Batch& batch) {
    const auto held = maven_locks_.probe(batch);
    FolderEditor editor(lock_.root(), batch.folder, change);
    for (const auto& edit : batch.edits) editor.check(edit);
  });
} catch (const Error& error) {
  throw with_outcome(error, ", so nothing was changed");
}

void Executor::carry_out(const Plan& plan, const Change* change) {
  for_each_batch(plan, [&](const Batch& batch) {
    const auto held = maven_locks_.hold(batch);
    FolderEditor editor(lock_.root(), batch.folder, change);
    for (const auto& edit : batch.edits) {
      editor.carry_out(edit);
      ++edits_done_;
    }
  });
  maven_locks_.tidy_up();
}

Journal Executor::journal_for(const Plan& plan) const {
  Journal journal{.coordinates = plan.coordinates};
  std::set<std::string, std::less<>> folders{"", std::string(maven_locks_.folder_path())};
  for (const auto& edit : plan.edits) {
    for (auto above = parent_of(edit.path); folders.emplace(above).second;) above = parent_of(above);
    const bool writes = edit.action == Edit::Action::rewrite || edit.action == Edit::Action::create;
    journal.files.push_back({edit.path, edit.seen.size, edit.only_copy, writes ? sha1(edit.content) : "",
                             edit.makes_a_file(), edit.source, edit.added});
  }
  for (const auto& path : folders) {
    const auto folder = lock_.root().below_walked(path);
    if (const auto status = folder ? folder->status(".") : std::nullopt) journal.folders.push_back({path, *status});
  }
  return journal;
}

void Executor::apply_through_trash(const Plan& plan, Change& change) try {
  carry_out(plan, &change);
  remove_emptied_folders(lock_.root(), plan);
  set_state(lock_, change, ChangeState::applied);
} catch (const Error& error) {
  maven_locks_.stop_insisting();
  try {
    finish_undo(change, plan_undo(lock_.root(), change, tracking_file_).plan);
  } catch (const Error&) {
    throw with_outcome(error, fmt::format(", and change {} stopped half-way; `undo` takes it back", change.id));
  }
  throw with_outcome(error, ", so nothing was changed");
}

void Executor::apply_for_good(const Plan& plan) try {
  carry_out(plan, nullptr);
  remove_emptied_folders(lock_.root(), plan);
} catch (const Error& error) {
  throw with_outcome(error, fmt::format(", so the change stopped after {} of its {}; run it again for the rest",
                                        edits_done_, counted(std::ssize(plan.edits), "file")));
}

std::optional<std::int64_t> Executor::apply(const Plan& plan, Disposal disposal, std::string command, Time now) {
  Journal journal = disposal == Disposal::trash ? journal_for(plan) : Journal{};
  rehearse(plan, nullptr);
  for (const auto& change : plan.expiring.empty() ? std::vector<Change>{} : read_changes(lock_.root())) {
    if (contains(plan.expiring, change.id)) expire_change(lock_, change);
  }
  if (disposal == Disposal::no_trash) {
    apply_for_good(plan);
    return std::nullopt;
  }
  journal.time = now;
  journal.command = std::move(command);
  Change change = begin_change(lock_, std::move(journal));
  apply_through_trash(plan, change);
  return change.id;
}

void Executor::undo(Change& change, const Plan& plan) {
  rehearse(plan, &change);
  finish_undo(change, plan);
}

void Executor::finish_undo(Change& change, const Plan& plan) {
  const os::Directory& root = lock_.root();
  std::set<std::string> gone;
  for (const auto& folder : change.journal.folders) {
    if (!root.below(folder.path)) gone.insert(folder.path);
  }
  set_state(lock_, change, ChangeState::undoing);
  carry_out(plan, &change);
  remove_new_folders(root, change.journal);
  maven_locks_.sweep([&](std::string_view path) {
    return std::ranges::count(change.journal.folders, path, &Journal::Folder::path) != 0;
  });
  set_state(lock_, change, ChangeState::undone);
  if (holdings_of(root, change).files.empty()) discard_change(lock_, change);
  const auto& folders = change.journal.folders;
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder) {
    restore_folder(root, *folder, gone.contains(folder->path));
  }
}

}  // namespace m2doctor
