#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/changing.hpp"
#include "cli/table.hpp"

namespace m2doctor {
namespace {

struct Held {
  Change change;
  Amount amount;
  std::int64_t only_copies;

  [[nodiscard]] std::optional<Time> expires() const {
    if (only_copies > 0 || !change.can_expire()) return std::nullopt;
    return change.journal.time + trash_lifetime;
  }
};

struct Trash {
  std::vector<Held> changes;
  Amount amount;
  std::int64_t only_copies = 0;
};

Trash read_trash(const Context& context, const os::Directory& root) {
  auto changes = read_changes(root);
  if (const auto& ids = context.arguments().operands(); !ids.empty()) changes = {find_change(changes, ids.front())};
  Trash trash;
  for (auto& change : changes) {
    if (change.fault) context.console().warn(*change.fault);
    const Holdings holdings = holdings_of(root, change);
    trash.changes.push_back({std::move(change), holdings.amount, holdings.only_copies});
    trash.amount += holdings.amount;
    trash.only_copies += holdings.only_copies;
  }
  return trash;
}

Json trash_json(const Context& context, const Trash& trash) {
  const auto held = [&](const Held& each) {
    return Json::object({{"id", each.change.id},
                         {"state", to_string(each.change.state)},
                         {"time", each.change.fault ? Json() : Json(each.change.journal.time)},
                         {"command", each.change.journal.command},
                         {"files", each.amount.files},
                         {"bytes", each.amount.bytes},
                         {"only_copies", each.only_copies},
                         {"expires", each.expires()},
                         {"path", join_path(context.root_path(), each.change.files_folder())}});
  };
  return Json::object(
      {{"changes", Json::array(trash.changes, held)}, {"files", trash.amount.files}, {"bytes", trash.amount.bytes}});
}

void print_trash(const Context& context, const Trash& trash) {
  if (trash.changes.empty()) return context.console().print({"The trash is empty."});
  Table table("rlrrll", "");
  table.set_headings({"ID", "WHEN", "FILES", "SIZE", "EXPIRES", "CHANGE"});
  for (const auto& each : trash.changes) {
    const Change& change = each.change;
    const auto expires = each.expires();
    const char* state = change.fault                          ? "(unreadable)"
                        : change.is_unfinished()              ? " (interrupted)"
                        : change.state == ChangeState::undone ? " (undone)"
                                                              : "";
    table.add({{std::to_string(change.id)},
               {change.fault ? "?" : format_when(change.journal.time, context.now())},
               {format_count(each.amount.files)},
               {format_size(each.amount.bytes)},
               {!expires                    ? "never"
                : *expires <= context.now() ? "at the next change"
                                            : format_when(*expires, context.now())},
               {change.journal.command, dim(state)}});
  }
  table.print(context.console());
}

/// While we asked, another m2doctor may have begun to undo a change, or have given its id to a new one.
void discard_as_shown(const Lock& lock, const Trash& trash) {
  const auto present = read_changes(lock.root());
  for (const auto& each : trash.changes) {
    const Change& shown = each.change;
    const auto found = std::ranges::find(present, shown.id, &Change::id);
    if (found == present.end() || (found->state == shown.state && found->journal.time == shown.journal.time)) continue;
    throw Error(
        {.message = fmt::format("change {} is no longer the one that was shown, so nothing was freed", shown.id),
         .fix = "run the command again"});
  }
  for (const auto& each : trash.changes) discard_change(lock, each.change);
}

ExitCode empty_trash(Context& context) {
  ChangeFlow flow(context);
  flow.recover();
  Trash trash = read_trash(context, flow.root());
  // An interrupted change holds files that the user never saw go.
  std::erase_if(trash.changes, [&](const Held& each) {
    const bool spared = each.change.is_unfinished() && !each.change.fault;
    if (spared) trash.amount += {-each.amount.files, -each.amount.bytes};
    return spared;
  });
  const Console& console = context.console();
  if (!context.json()) print_trash(context, trash);
  if (trash.only_copies > 0 && !context.json()) {
    console.print(
        {{"Careful: ", Style::caution}},
        {fmt::format("{} of these may be the only copy in the world, from releases with no recorded remote origin.",
                     format_count(trash.only_copies))});
  }
  const bool approved = !trash.changes.empty() && flow.is_approved("Remove them for good?");
  if (approved) discard_as_shown(flow.lock(), trash);
  if (context.json()) {
    Json json = trash_json(context, trash);
    json.set("applied", approved);
    console.print_json(json);
  } else if (approved) {
    console.print();
    console.print({{"Freed " + describe(trash.amount), Style::good}, "."});
  }
  return approved || trash.changes.empty() ? ExitCode::fine : flow.leave_unchanged();
}

ExitCode run_trash(Context& context) {
  if (context.arguments().has("empty")) return empty_trash(context);
  context.warn_of_home();
  const Trash trash = read_trash(context, context.open_root());
  context.json() ? context.console().print_json(trash_json(context, trash)) : print_trash(context, trash);
  return ExitCode::fine;
}

}  // namespace

Command trash_command() {
  return {.name = "trash",
          .operands = "[ID]",
          .summary = "list or free what changes have set aside",
          .most_operands = 1,
          .examples = {"trash", "trash --empty", "trash --empty 3 --yes"},
          .options = with_change_options({{"empty", "", "free the space, for good"}}),
          .run = run_trash};
}

}  // namespace m2doctor
