#include "ops/trash.hpp"

#include "store/change/trash_contents.hpp"

namespace m2doctor {
namespace {

std::vector<TrashedChange> read_trash(const Environment& environment, const os::Directory& root,
                                      const std::optional<std::string>& id) {
  const std::string& tracking_file = environment.config().local.tracking_file;
  auto changes = read_changes(root);
  if (id) changes = {find_change(changes, *id)};
  std::vector<TrashedChange> all;
  for (auto& change : changes) {
    if (change.journal_error) environment.warn(*change.journal_error);
    const TrashContents contents = inspect_trash(root, change, tracking_file);
    TrashedChange each{.amount = contents.stored.amount,
                       .only_copies = only_copies_in(root, change, contents, tracking_file)};
    if (id) each.versions = catalog_of(root, change, tracking_file);
    std::erase_if(each.versions,
                  [](const Entry& entry) { return entry.level != Level::version || entry.amount.files == 0; });
    each.change = std::move(change);
    all.push_back(std::move(each));
  }
  return all;
}

}  // namespace

std::optional<Time> TrashedChange::expires() const {
  if (!only_copies.empty() || !change.can_expire()) return std::nullopt;
  return change.journal.time + trash_lifetime;
}

bool TrashedChange::has_only_copy(const Entry& version) const {
  const auto next = only_copies.lower_bound(version.path.with_suffix("/"));
  return next != only_copies.end() && next->is_within(version.path);
}

Amount TrashResult::amount() const {
  Amount total;
  for (const auto& each : changes) total += each.amount;
  return total;
}

TrashResult list_trash(const Environment& environment, const std::optional<std::string>& id) {
  environment.warn_of_home();
  const os::Directory root = environment.open_root();
  TrashResult result{read_trash(environment, root, id)};
  result.is_running = std::ranges::any_of(result.changes, &Change::is_unfinished, &TrashedChange::change) &&
                      RepositoryLock::is_held(root);
  return result;
}

TrashResult empty_trash(const Environment& environment, const EmptyTrashRequest& request,
                        const Confirm<TrashResult>& confirm) {
  ChangeSession session(environment, request.change);
  session.recover();
  auto all = read_trash(environment, session.root(), request.id);
  TrashResult result{.is_running = session.is_another_running()};
  for (auto& each : all) {
    // The user may not know that an interrupted change removed files, so it is deleted only if it is requested by id.
    const bool skips = each.change.is_unfinished() && !each.change.journal_error && (!request.id || result.is_running);
    (skips ? result.skipped : result.changes).push_back(std::move(each));
  }
  if (result.changes.empty() || !confirm(result) || !session.may_apply()) return result;

  // Check every change before deleting the first one.
  std::vector<Change> still_there;
  for (const auto& each : result.changes) {
    if (auto change = reread_change(session.lock(), each.change)) still_there.push_back(std::move(*change));
  }
  for (const auto& change : still_there) delete_change(session.lock(), change);
  result.applied = true;
  return result;
}

}  // namespace m2doctor
