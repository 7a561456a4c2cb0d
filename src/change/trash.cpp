#include "change/trash.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

#include "base/path.hpp"

namespace m2doctor {
namespace {

constexpr std::array states{ChangeState::pending, ChangeState::applied, ChangeState::undoing, ChangeState::undone};
constexpr std::int64_t max_journal_size = std::int64_t{1} << 31;

std::string changes_folder() { return join_path(own_folder, "changes"); }
std::string journal_name(ChangeState state) { return fmt::format("journal.{}", to_string(state)); }

std::vector<std::int64_t> ids_in(const os::Directory& changes) {
  std::vector<std::int64_t> ids;
  for (const auto& name : changes.list().folders) {
    if (const auto id = parse_integer(name); id && std::to_string(*id) == name && name.size() < 16) ids.push_back(*id);
  }
  std::ranges::sort(ids);
  return ids;
}

void gather(const os::Directory& folder, const std::string& path, Holdings& holdings) {
  const os::Listing listing = folder.list();
  for (const auto& [name, status] : listing.files) {
    holdings.files.emplace(join_path(path, name), status);
    holdings.amount += {1, status.links == 1 ? status.size : 0};
  }
  for (const auto& name : listing.folders) {
    if (const auto below = folder.below(name)) gather(*below, join_path(path, name), holdings);
  }
}

/// Nothing for a change that stopped before its journal was written, and so before it moved anything.
std::optional<Change> read_change(const os::Directory& folder, std::int64_t id) {
  Change change{.id = id, .state = ChangeState::applied};
  try {
    for (const auto state : states) {
      const auto status = folder.status(journal_name(state));
      if (!status || status->type != os::FileType::regular) continue;
      change.state = state;
      const auto text = folder.read({journal_name(state), *status}, max_journal_size);
      change.journal = parse_journal(text.value_or(""), join_path(folder.path(), journal_name(state)));
      return change;
    }
    Holdings rest;
    if (const auto files = folder.below("files")) gather(*files, "", rest);
    if (rest.files.empty()) return std::nullopt;
    change.fault = {.message = "a change has lost its journal", .where = {folder.path()}};
  } catch (const Error& error) {
    change.fault = error.diagnostic();
  }
  return change;
}

/// Removes each file below `folder` that `keep` does not hold on to, and the folders that this empties.
Amount clear(const os::Directory& folder, const std::string& path,
             const std::function<bool(const std::string&)>& keep) {
  Amount freed;
  const os::Listing listing = folder.list();
  for (const auto& name : listing.folders) {
    if (const auto below = folder.below(name)) freed += clear(*below, join_path(path, name), keep);
    folder.remove_if_empty(name);
  }
  for (const auto& [name, status] : listing.files) {
    if (keep(join_path(path, name))) continue;
    folder.remove_file(name);
    freed += {1, status.size};
  }
  return freed;
}

/// Each only copy's folder, and the one above with the version list.
std::set<std::string, std::less<>> folders_that_never_expire(const Change& change, const Holdings& holdings) {
  std::set<std::string, std::less<>> needed;
  for (const auto& file : change.journal.files) {
    if (!file.only_copy || !holdings.files.contains(file.path)) continue;
    needed.emplace(parent_of(file.path));
    needed.emplace(parent_of(parent_of(file.path)));
  }
  return needed;
}

}  // namespace

std::string_view to_string(ChangeState state) {
  constexpr std::array names{"pending", "applied", "undoing", "undone"};
  return names.at(static_cast<std::size_t>(state));
}

std::string Change::folder() const { return join_path(changes_folder(), std::to_string(id)); }

std::string Change::files_folder() const { return join_path(folder(), "files"); }

std::vector<Change> read_changes(const os::Directory& root) {
  std::vector<Change> changes;
  const auto all = root.below(changes_folder());
  if (!all) return changes;
  for (const auto id : ids_in(*all)) {
    const auto folder = all->below(std::to_string(id));
    if (auto change = folder ? read_change(*folder, id) : std::nullopt) changes.push_back(std::move(*change));
  }
  return changes;
}

Change find_change(const std::vector<Change>& changes, std::string_view id) {
  const auto found = std::ranges::find(changes, parse_integer(id).value_or(0), &Change::id);
  if (found != changes.end()) return *found;
  throw UsageError({.message = fmt::format("the trash holds no change `{}`", id),
                    .cause = "it may have been undone or emptied, or have expired",
                    .fix = "`m2doctor trash` lists the changes"});
}

Holdings holdings_of(const os::Directory& root, const Change& change) {
  Holdings holdings;
  if (const auto files = root.below(change.files_folder())) gather(*files, "", holdings);
  holdings.only_copies = std::ranges::count_if(
      change.journal.files, [&](const auto& file) { return file.only_copy && holdings.files.contains(file.path); });
  return holdings;
}

std::int64_t size_of_trash(const os::Directory& root) {
  Holdings all;
  if (const auto folder = root.below(own_folder)) gather(*folder, "", all);
  std::int64_t bytes = 0;
  for (const auto& [path, status] : all.files) bytes += status.size;
  return bytes;
}

Change begin_change(const Lock& lock, Journal journal) {
  const auto earlier = lock.root().below(changes_folder());
  const auto ids = earlier ? ids_in(*earlier) : std::vector<std::int64_t>{};
  Change change{.id = ids.empty() ? 1 : ids.back() + 1, .journal = std::move(journal)};
  try {
    const os::Directory folder = lock.root().make_below(change.folder());
    folder.write("journal.new", to_text(change.journal));
    folder.move_over("journal.new", folder, journal_name(change.state));
    folder.sync();
    lock.root().make_below(changes_folder()).sync();
  } catch (const os::SystemError& error) {
    discard_change(lock, change);
    lock.root().remove_empty_folders(changes_folder());
    Diagnostic fault = error.diagnostic();
    fault.message += ", so nothing was changed";
    if (error.disk_is_full()) fault.fix = "`--no-trash` needs no space, but cannot be undone";
    throw Error(fault);
  }
  return change;
}

void set_state(const Lock& lock, Change& change, ChangeState state) {
  const os::Directory folder = lock.root().make_below(change.folder());
  folder.move_over(journal_name(change.state), folder, journal_name(state));
  change.state = state;
  folder.sync();
}

void discard_change(const Lock& lock, const Change& change) {
  // Folders are cleared before files, so the journal goes last.
  if (const auto folder = lock.root().below(change.folder()))
    clear(*folder, "", [](const std::string&) { return false; });
  lock.root().remove_empty_folders(change.folder());
}

Amount expirable_part(const os::Directory& root, const Change& change) {
  Amount amount;
  if (!change.can_expire()) return amount;
  const Holdings holdings = holdings_of(root, change);
  const auto needed = folders_that_never_expire(change, holdings);
  for (const auto& [path, status] : holdings.files) {
    if (!needed.contains(parent_of(path))) amount += {1, status.size};
  }
  return amount;
}

Amount expire_change(const Lock& lock, const Change& change) {
  if (!change.can_expire()) return {};
  const Holdings holdings = holdings_of(lock.root(), change);
  if (holdings.only_copies == 0) {
    discard_change(lock, change);
    return holdings.amount;
  }
  const auto needed = folders_that_never_expire(change, holdings);
  const auto files = lock.root().below(change.files_folder());
  return files ? clear(*files, "", [&](const std::string& path) { return needed.contains(parent_of(path)); })
               : Amount{};
}

Amount expire_trash(const Lock& lock, Time now) {
  Amount freed;
  for (const auto& change : read_changes(lock.root())) {
    if (change.journal.time + trash_lifetime <= now) freed += expire_change(lock, change);
  }
  return freed;
}

}  // namespace m2doctor
