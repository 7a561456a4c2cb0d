#include "store/change/trash.hpp"

#include <fmt/format.h>

#include <array>

namespace m2doctor {
namespace {

constexpr std::array states{ChangeState::pending, ChangeState::applied, ChangeState::undoing, ChangeState::undone};
constexpr std::int64_t max_journal_size = std::int64_t{1} << 31;

RepoPath changes_folder() { return RepoPath(own_folder) / "changes"; }
std::string journal_name(ChangeState state) { return fmt::format("journal.{}", to_string(state)); }

std::vector<std::int64_t> ids_in(const os::Directory& changes) {
  std::vector<std::int64_t> ids;
  for (const auto& name : changes.list().folders) {
    if (const auto id = parse_integer(name); id && std::to_string(*id) == name && name.size() < 16) ids.push_back(*id);
  }
  std::ranges::sort(ids);
  return ids;
}

void add_files_in(const os::Directory& folder, const RepoPath& path, TrashFiles& stored) {
  const os::Listing listing = folder.list();
  for (const auto& [name, status] : listing.files) {
    stored.files.emplace(path / name, status);
    stored.amount += {1, status.links == 1 ? status.size : 0};
  }
  for (const auto& name : listing.folders) {
    if (const auto below = folder.below(RepoPath(name))) add_files_in(*below, path / name, stored);
  }
}

/// All files at any depth of a folder, which may be missing. Their paths are relative to that folder.
TrashFiles files_below(const os::Directory& parent, const RepoPath& path) {
  TrashFiles found;
  if (const auto folder = parent.below(path)) add_files_in(*folder, {}, found);
  return found;
}

/// Returns nothing for a change that stopped before its journal was written. It cannot have moved any file.
std::optional<Change> read_change(const os::Directory& folder, std::int64_t id) {
  Change change{.id = id, .state = ChangeState::applied};
  try {
    for (const auto state : states) {
      const auto status = folder.status(journal_name(state));
      if (!status || status->type != os::FileType::regular) continue;
      change.state = state;
      const auto text = folder.read({journal_name(state), *status}, max_journal_size);
      change.journal = parse_journal(text.value_or(""), (folder.path() / journal_name(state)).str());
      return change;
    }
    if (files_below(folder, RepoPath("files")).files.empty()) return std::nullopt;
    change.journal_error = {.message = "the journal of a change is missing", .where = {folder.path().str()}};
  } catch (const Error& error) {
    change.journal_error = error.diagnostic();
  }
  return change;
}

/// Removes each file below `folder` unless `keep` returns true for it, and the folders that become empty.
void clear(const os::Directory& folder, const RepoPath& path, const std::function<bool(const RepoPath&)>& keep) {
  const os::Listing listing = folder.list();
  for (const auto& name : listing.folders) {
    if (const auto below = folder.below(RepoPath(name))) clear(*below, path / name, keep);
    folder.remove_if_empty(name);
  }
  for (const auto& [name, status] : listing.files) {
    if (!keep(path / name)) folder.remove_file(name);
  }
}

/// Creating the folder reserves the id, so two changes never share one, even without a lock.
std::int64_t reserve_id(const os::Directory& root) {
  const os::Directory changes = root.make_below(changes_folder());
  const auto ids = ids_in(changes);
  std::int64_t id = ids.empty() ? 1 : ids.back() + 1;
  while (!changes.make_folder(std::to_string(id))) ++id;
  return id;
}

}  // namespace

std::string_view to_string(ChangeState state) {
  constexpr std::array names{"pending", "applied", "undoing", "undone"};
  return names.at(static_cast<std::size_t>(state));
}

RepoPath Change::folder() const { return changes_folder() / std::to_string(id); }

RepoPath Change::files_folder() const { return folder() / "files"; }

std::vector<Change> read_changes(const os::Directory& root) {
  std::vector<Change> changes;
  const auto all = root.below(changes_folder());
  if (!all) return changes;
  for (const auto id : ids_in(*all)) {
    const auto folder = all->below(RepoPath(std::to_string(id)));
    if (auto change = folder ? read_change(*folder, id) : std::nullopt) changes.push_back(std::move(*change));
  }
  return changes;
}

UsageError no_such_change(std::string_view id) {
  return UsageError({.message = fmt::format("there is no change `{}` in the trash", id),
                     .cause = "it may have been undone, deleted or expired",
                     .fix = "`m2doctor trash` lists the changes"});
}

Change find_change(const std::vector<Change>& changes, std::string_view id) {
  if (const Change* found = find_by(changes, &Change::id, parse_integer(id).value_or(0))) return *found;
  throw no_such_change(id);
}

std::optional<Change> reread_change(const RepositoryLock& lock, const Change& shown) {
  const auto folder = lock.root().below(shown.folder());
  auto now = folder ? read_change(*folder, shown.id) : std::nullopt;
  if (now && now->journal_error && !shown.journal_error) throw Error(*now->journal_error);
  if (!now || (now->state == shown.state && now->identity() == shown.identity())) return now;
  throw Error(
      {.message = fmt::format("change {} is no longer the one that was shown, so nothing was changed", shown.id),
       .fix = "run the command again"});
}

TrashFiles files_in_trash(const os::Directory& root, const Change& change) {
  return files_below(root, change.files_folder());
}

std::int64_t size_of_trash(const os::Directory& root) {
  std::int64_t bytes = 0;
  for (const auto& [path, status] : files_below(root, RepoPath(own_folder)).files) bytes += status.size;
  return bytes;
}

Change begin_change(const RepositoryLock& lock, Journal journal) {
  Change change{.journal = std::move(journal)};
  try {
    change.id = reserve_id(lock.root());
    const os::Directory folder = lock.root().make_below(change.folder());
    folder.create("journal.new", to_text(change.journal));
    // Anyone who can use the folder must be able to read the journal, whatever our user and umask are.
    os::Status access = folder.status(".").value_or(os::Status{});
    access.permissions &= 0666U;
    folder.set_access("journal.new", access);
    folder.move_over("journal.new", folder, journal_name(change.state));
    folder.sync();
    lock.root().make_below(changes_folder()).sync();
  } catch (const os::SystemError& error) {
    if (change.id != 0) delete_change(lock, change);
    lock.root().remove_empty_folders(changes_folder());
    lock.root().remove_empty_folders(RepoPath(own_folder));
    Diagnostic diagnostic = error.diagnostic();
    diagnostic.message += ", so nothing was changed";
    if (error.disk_is_full()) diagnostic.fix = "`--no-trash` needs no space, but cannot be undone";
    throw Error(diagnostic);
  }
  return change;
}

void set_state(const RepositoryLock& lock, Change& change, ChangeState state) {
  const os::Directory folder = lock.root().make_below(change.folder());
  folder.move_over(journal_name(change.state), folder, journal_name(state));
  change.state = state;
  folder.sync();
}

void delete_change(const RepositoryLock& lock, const Change& change) {
  // Subfolders are cleared before files, so the journal is deleted last.
  if (const auto folder = lock.root().below(change.folder())) clear(*folder, {}, [](const RepoPath&) { return false; });
  lock.root().remove_empty_folders(change.folder());
}

void delete_change_if_empty(const RepositoryLock& lock, const Change& change) {
  if (files_in_trash(lock.root(), change).files.empty()) delete_change(lock, change);
}

void delete_trash_files(const RepositoryLock& lock, const Change& change,
                        const std::function<bool(const RepoPath&)>& keep) {
  if (const auto files = lock.root().below(change.files_folder())) clear(*files, {}, keep);
}

}  // namespace m2doctor
