// How a change survives a crash:
// - The journal is on disk before the first file moves.
// - Each move is one rename, so a file is always either in its place or in the trash.
// - A rewritten file is linked into the trash before the new file replaces it.
// - A file that changes its path gets the new path before it loses the old one.
// - A large folder is moved with one rename. In the trash it looks as if its files had been moved one by one.
// - An undo looks at what is in the repository and the trash, so it works wherever a change or an undo stopped.
// - A partial undo does not change the state of the change, so that recovery after a crash does not undo the rest.
// - `--no-trash` writes no journal. Only the order of the edits keeps Maven working.

#include "store/change/executor.hpp"

#include <fmt/format.h>

#include <set>

#include "base/digest.hpp"
#include "base/display.hpp"
#include "base/parallel_for.hpp"
#include "store/change/folder_executor.hpp"
#include "store/change/trash_contents.hpp"

namespace m2doctor {
namespace {

/// Ignores errors: all files are restored by now, and a folder's times and permissions matter much less.
void restore_folder(const os::Directory& root, const Journal::Folder& record, bool was_gone) try {
  const auto folder = root.below(record.path);
  if (!folder) return;
  if (was_gone) folder->set_access(".", record.status);
  folder->set_times(".", record.status);
} catch (const os::SystemError&) {
  return;
}

/// Removes the folders that a change created, if they are empty again.
void remove_new_folders(const os::Directory& root, const Journal& journal) {
  std::set<std::string_view> old;
  for (const auto& folder : journal.folders) old.insert(folder.path);
  for (const auto& file : journal.files) {
    if (!file.is_new) continue;
    for (auto path = file.path.parent(); !path.empty() && !old.contains(path); path = path.parent()) {
      if (const auto parent = root.below(path.parent())) parent->remove_if_empty(std::string(path.name()));
    }
  }
}

/// If a build has recreated the folder, its contents are moved back one by one. Nothing is overwritten.
void move_back(const os::Directory& from, const os::Directory& to, const std::string& name) {
  if (from.move(name, to, name)) return;
  const auto source = from.below(RepoPath(name));
  const auto target = to.below(RepoPath(name));
  if (!source || !target) return;
  const os::Listing listing = source->list();
  for (const auto& file : listing.files) move_back(*source, *target, file.name);
  for (const auto* names : {&listing.folders, &listing.others}) {
    for (const auto& each : *names) move_back(*source, *target, each);
  }
}

/// Renames a tree into the trash and checks it again there, where no build can write. If it differs from the plan,
/// moves it back and throws. Returns false if folders cannot be renamed, as in the layers of a container image.
bool move_tree_to_trash(const os::Directory& root, const Tree& tree, const Change& change, std::size_t threads) {
  const std::string name(tree.path().name());
  const os::Directory parent = root.make_below(tree.path().parent());
  const os::Directory trash = root.make_below(change.files_folder() / tree.path().parent());
  try {
    if (!parent.move(name, trash, name)) return false;
  } catch (const os::SystemError&) {
    return false;
  }
  try {
    parallel_for(tree.folders.size(), threads, [&](std::size_t i) {
      const PlannedFolder& folder = *tree.folders[i];
      const auto moved = trash.below(folder.path.relative_to(tree.path().parent()));
      if (!moved || !folder.matches(*moved)) throw changed_meanwhile(root, folder.path);
    });
  } catch (const Error&) {
    move_back(trash, parent, name);
    throw;
  }
  return true;
}

/// Checks and permanently deletes each file, and counts it in `done`.
void delete_files(const os::Directory& root, const Tree& tree, std::size_t threads, std::atomic<std::size_t>& done) {
  // Delete the metadata first, so that it never lists a version that is gone.
  for (const bool versions : {false, true}) {
    parallel_for(tree.batches.size(), threads, [&](std::size_t i) {
      const Batch& batch = *tree.batches[i];
      const bool is_version = std::ranges::count(batch.coordinate, ':') == 2;
      if (is_version == versions) execute_batch(root, batch, nullptr, done);
    });
  }
}

void remove_empty_folders(const os::Directory& root, const Tree& tree, std::size_t threads) {
  std::map<std::size_t, std::vector<const RepoPath*>, std::greater<>> by_depth;
  for (const auto* folder : tree.folders) by_depth[folder->path.depth()].push_back(&folder->path);
  for (const auto& level : by_depth) {
    const auto& paths = level.second;
    parallel_for(paths.size(), threads, [&](std::size_t i) {
      if (const auto parent = root.below(paths[i]->parent())) parent->remove_if_empty(std::string(paths[i]->name()));
    });
  }
}

LockTarget lock_target(const Batch& batch, std::string_view tracking_file) {
  LockTarget target{batch.folder, batch.coordinate};
  target.files.reserve(batch.edits.size());
  for (const auto& edit : batch.edits) {
    const std::string_view name = edit.path.name();
    target.files.push_back(name);
    for (const auto& key : edit.added) target.files.push_back(before_first(key, '>'));
    const bool rewrites_last_updated = name.ends_with(last_updated_suffix) && edit.action != Edit::Action::remove;
    if (name == tracking_file || name == status_file || rewrites_last_updated) target.tracking_files.push_back(name);
  }
  return target;
}

Error with_outcome(const Error& error, std::string_view outcome) {
  Diagnostic diagnostic = error.diagnostic();
  diagnostic.message += outcome;
  return Error(diagnostic);
}

void before_any_change(const std::function<void()>& step) try { step(); } catch (const Error& error) {
  throw with_outcome(error, ", so nothing was changed");
}

}  // namespace

void Executor::wait_for_locks(const Batches& batches) {
  for (const auto& batch : batches) maven_locks_.probe(lock_target(batch, options_.tracking_file)).reset();
}

void Executor::execute(const Batch& batch, const Change* change) {
  const auto held = maven_locks_.hold(lock_target(batch, options_.tracking_file));
  execute_batch(lock_.root(), batch, change, edits_done_);
}

void Executor::execute(const Tree& tree, const Change* change) {
  if (change == nullptr) {
    delete_files(lock_.root(), tree, threads_, edits_done_);
  } else if (move_tree_to_trash(lock_.root(), tree, *change, threads_)) {
    return;
  } else {
    for (const auto* batch : tree.batches) execute(*batch, change);
  }
  remove_empty_folders(lock_.root(), tree, threads_);
}

void Executor::execute(const Batches& batches, const AffectedFolders& affected, const Change* change) {
  std::vector<RepoPath> emptied;
  for (const auto& batch : batches) {
    const Tree* tree = affected.tree_of(batch);
    // Remove a tree at its last batch. By then the metadata outside it no longer lists its versions.
    if (tree != nullptr && &batch != tree->batches.back()) continue;
    tree != nullptr ? execute(*tree, change) : execute(batch, change);
    emptied.push_back(tree != nullptr ? tree->path().parent() : batch.folder);
  }
  maven_locks_.restore_lock_folder();
  for (const auto& folder : emptied) lock_.root().remove_empty_folders(folder);
}

Journal Executor::journal_for(const Plan& plan, const AffectedFolders& affected, std::string command, Time now) const {
  Journal journal{
      .time = now, .command = std::move(command), .folders = affected.records(), .coordinates = plan.coordinates};
  journal.files.reserve(plan.edits.size());
  for (const auto& edit : plan.edits) {
    const bool writes = edit.action == Edit::Action::rewrite || edit.action == Edit::Action::create;
    journal.files.push_back({edit.path, edit.seen.size, edit.only_copy, writes ? sha1(edit.content) : "",
                             edit.makes_a_file(), edit.source, edit.added, edit.moved_to, std::nullopt, edit.damaged});
    const bool is_linked = !edit.moved_to.empty() || (edit.action == Edit::Action::remove && edit.seen.links > 1);
    if (is_linked) journal.files.back().linked = {edit.seen.inode, edit.seen.modified};
  }
  const RepoPath locks = maven_locks_.folder_path();
  const auto folder = locks.empty() ? std::nullopt : lock_.root().below_unchecked(locks);
  if (const auto status = folder ? folder->status(".") : std::nullopt) journal.folders.push_back({locks, *status});
  return journal;
}

void Executor::apply_with_trash(const Batches& batches, const AffectedFolders& affected, Change& change) try {
  execute(batches, affected, &change);
  set_state(lock_, change, ChangeState::applied);
} catch (const Error& error) {
  maven_locks_.force_after_short_wait();
  try {
    finish_undo(change, plan_undo(lock_.root(), change, options_));
  } catch (const Error&) {
    throw with_outcome(error,
                       fmt::format(", and change {} is only partly applied; run `undo` to roll it back", change.id));
  }
  throw with_outcome(error, ", so nothing was changed");
}

void Executor::apply_without_trash(const Batches& batches, const AffectedFolders& affected, std::int64_t files) try {
  execute(batches, affected, nullptr);
} catch (const Error& error) {
  throw with_outcome(error, fmt::format(", so the change stopped after {} of its {}; run the command again to finish",
                                        edits_done_.load(), counted(files, "file")));
}

std::optional<std::int64_t> Executor::apply(const Plan& plan, UseTrash use_trash, std::string command, Time now) {
  const Batches batches = plan.batches();
  std::optional<AffectedFolders> affected;
  before_any_change([&] {
    wait_for_locks(batches);
    for (const auto& [path, seen] : plan.preconditions) {
      if (!is_unchanged(seen, lock_.root().status_below(path))) throw changed_meanwhile(lock_.root(), path);
    }
    affected.emplace(lock_.root(), batches, maven_locks_.are_shared() ? FindTrees::no : FindTrees::yes, threads_);
    for (const auto& batch : batches) {
      if (affected->tree_of(batch) == nullptr) check_batch(lock_.root(), batch);
    }
  });
  for (const auto& change : plan.expiring.empty() ? std::vector<Change>{} : read_changes(lock_.root())) {
    if (contains(plan.expiring, change.identity())) expire_change(lock_, change, options_.tracking_file);
  }
  if (use_trash == UseTrash::no) {
    apply_without_trash(batches, *affected, std::ssize(plan.edits));
    return std::nullopt;
  }
  Change change = begin_change(lock_, journal_for(plan, *affected, std::move(command), now));
  apply_with_trash(batches, *affected, change);
  return change.id;
}

void Executor::undo(Change& change, const UndoPlan& undo) {
  before_any_change([&] {
    const Batches batches = undo.plan.batches();
    wait_for_locks(batches);
    for (const auto& batch : batches) check_batch(lock_.root(), batch);
  });
  finish_undo(change, undo);
}

void Executor::execute_undo(Change& change, const UndoPlan& undo) {
  // A pending change stays pending, so that the next undo knows that none of its files has expired.
  const ChangeState before = change.state;
  if (!undo.is_partial && !change.is_unfinished()) set_state(lock_, change, ChangeState::undoing);
  const std::size_t done_before = edits_done_;
  try {
    for (const auto& batch : undo.plan.batches()) execute(batch, &change);
  } catch (const Error&) {
    if (edits_done_ == done_before && change.state != before) set_state(lock_, change, before);
    throw;
  }
  maven_locks_.restore_lock_folder();
}

void Executor::finish_undo(Change& change, const UndoPlan& undo) {
  const os::Directory& root = lock_.root();
  const auto& folders = change.journal.folders;
  PathSet gone;
  for (const auto& folder : folders) {
    if (!root.below(folder.path)) gone.insert(folder.path);
  }
  execute_undo(change, undo);
  remove_new_folders(root, change.journal);
  maven_locks_.remove_abandoned_files(
      [&](const RepoPath& path) { return contains_by(folders, &Journal::Folder::path, path); });
  if (!undo.is_partial) set_state(lock_, change, ChangeState::undone);
  delete_change_if_empty(lock_, change);
  for (auto folder = folders.rbegin(); folder != folders.rend(); ++folder) {
    const bool was_gone = gone.contains(folder->path);
    if (was_gone || !undo.is_partial) restore_folder(root, *folder, was_gone);
  }
}

}  // namespace m2doctor
