#include "ops/undo.hpp"

namespace m2doctor {
namespace {

std::optional<Change> latest_to_undo(const std::vector<Change>& changes) {
  const auto newest_first = std::ranges::subrange(changes.rbegin(), changes.rend());
  const Change* found = find_where(newest_first, &Change::is_unfinished);
  if (found == nullptr)
    found = find_where(newest_first, [](const auto& each) { return each.state != ChangeState::undone; });
  return found == nullptr ? std::nullopt : std::optional(*found);
}

}  // namespace

Catalog UndoResult::versions() const {
  PathSet folders;
  for (const auto& edit : undo.plan.edits) {
    if (edit.action == Edit::Action::restore) folders.insert(edit.path.parent());
  }
  Catalog found;
  for (const auto& folder : folders) {
    Entry entry = entry_in_journal(change->journal, folder);
    if (entry.level == Level::version) found.push_back(std::move(entry));
  }
  return found;
}

UndoResult undo_change(const Environment& environment, const UndoRequest& request, const Confirm<UndoResult>& confirm) {
  ChangeSession session(environment, request.change);
  const os::Directory& root = session.root();
  UndoResult result{request.id ? find_change(read_changes(root), *request.id) : latest_to_undo(read_changes(root))};
  if (!result.change) return result;
  Change& change = *result.change;
  if (change.journal_error) throw Error(*change.journal_error);

  const LocalOptions& options = environment.config().local;
  const auto& selection = request.selection;
  Catalog catalog;
  const auto make_plan = [&] {
    if (selection) catalog = catalog_of(root, change, options.tracking_file);
    result.undo =
        selection ? plan_partial_undo(root, change, options, catalog, *selection) : plan_undo(root, change, options);
    result.restored = result.undo.plan.amount(Edit::Action::restore);
    result.restored += result.undo.plan.amount(Edit::Action::revert);
    result.restored += result.undo.plan.amount(Edit::Action::merge);
  };
  make_plan();
  if (selection && result.undo.plan.is_empty() && result.undo.superseded.empty()) {
    result.no_match = explain_no_match(*selection, catalog);
    return result;
  }
  result.is_running = change.is_unfinished() && session.is_another_running();
  if (!confirm(result) || !session.may_apply()) return result;

  // A build or another m2doctor may have changed the repository while we waited for the user or for a lock.
  Executor executor = session.executor();
  if (!reread_change(session.lock(), change)) throw no_such_change(std::to_string(change.id));
  if (session.has_waited()) make_plan();
  executor.undo(change, result.undo);
  result.applied = true;
  result.is_still_in_trash = root.below(change.folder()).has_value();
  return result;
}

}  // namespace m2doctor
