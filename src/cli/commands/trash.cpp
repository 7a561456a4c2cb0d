#include "ops/trash.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/render/fix.hpp"
#include "cli/render/plan.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

Json versions_json(const TrashedChange& trashed) {
  return Json::array(trashed.versions, [&](const Entry& entry) {
    return Json::object({{"coordinate", entry.coordinate()},
                         {"prefix", entry.prefix.str()},
                         {"installed", entry.installed},
                         {"origins", entry.origins},
                         {"files", entry.amount.files},
                         {"bytes", entry.amount.bytes},
                         {"only_copy", trashed.has_only_copy(entry)}});
  });
}

Json trash_json(const Context& context, const TrashResult& trash) {
  const auto to_json = [&](const TrashedChange& each) {
    Json json = Json::object({{"id", each.change.id},
                              {"state", to_string(each.change.state)},
                              {"time", each.change.journal_error ? Json() : Json(each.change.journal.time)},
                              {"command", each.change.journal.command},
                              {"files", each.amount.files},
                              {"bytes", each.amount.bytes},
                              {"only_copies", each.only_copies.size()},
                              {"expires", each.expires()},
                              {"path", full_path(context, each.change.files_folder())}});
    if (!context.arguments().operands().empty()) json.set("versions", versions_json(each));
    return json;
  };
  return Json::object({{"changes", Json::array(trash.changes, to_json)},
                       {"files", trash.amount().files},
                       {"bytes", trash.amount().bytes}});
}

void print_trash(const Context& context, const TrashResult& trash) {
  if (trash.changes.empty()) return context.console().print({"The trash is empty."});
  Table table("rlrrll", "");
  table.set_headings({"ID", "WHEN", "FILES", "SIZE", "EXPIRES", "CHANGE"});
  for (const auto& each : trash.changes) {
    const Change& change = each.change;
    const auto expires = each.expires();
    const char* unfinished = trash.is_running ? " (running)" : " (interrupted)";
    const char* state = change.journal_error                  ? "(unreadable)"
                        : change.is_unfinished()              ? unfinished
                        : change.state == ChangeState::undone ? " (undone)"
                                                              : "";
    table.add({{std::to_string(change.id)},
               {change.journal_error ? "?" : os::format_when(change.journal.time, context.now())},
               {format_count(each.amount.files)},
               {format_size(each.amount.bytes)},
               {!expires                    ? "never"
                : *expires <= context.now() ? "at the next change"
                                            : os::format_when(*expires, context.now())},
               {change.journal.command, dim(state)}});
  }
  table.print(context.console());
}

void print_versions(const Context& context, const TrashedChange& trashed) {
  if (trashed.versions.empty()) return;
  const Console& console = context.console();
  Table table("rllll", "");
  table.set_headings({"SIZE", "ORIGIN", "PREFIX", "VERSION", ""});
  for (const auto& entry : trashed.versions) {
    table.add_spans<5>({format_size(entry.amount.bytes), entry.origin_label(), entry.prefix.str(), entry.coordinate(),
                        dim(trashed.has_only_copy(entry) ? "cannot be downloaded again" : "")});
  }
  console.print();
  table.print(console);
}

void print_undo_commands(const Context& context, const TrashedChange& trashed) {
  if (trashed.change.journal_error) return;
  Table table("ll");
  table.add({{"to undo it"}, {command(context.suggest(fmt::format("undo {}", trashed.change.id)))}});
  if (trashed.versions.size() > 1 && can_be_undone_in_part(trashed.change)) {
    const std::string example = pattern_word(trashed.versions.front().coordinate());
    table.add({{"to restore one version"},
               {command(context.suggest(fmt::format("undo {} {}", trashed.change.id, example)))}});
  }
  context.console().print();
  table.print(context.console());
}

void show_plan_to_empty(const Context& context, const TrashResult& trash) {
  for (const auto& each : trash.skipped) {
    const std::string empty = context.suggest(fmt::format("trash --empty {}", each.change.id));
    context.warn({.message = fmt::format("change {} is unfinished, so it stays in the trash ({})", each.change.id,
                                         describe(each.amount)),
                  .fix = trash.is_running ? "" : fmt::format("run `{}` to delete it anyway", empty)});
  }
  if (context.json()) return;
  if (trash.changes.empty() && !trash.skipped.empty())
    return context.console().print({"There is nothing else to delete."});
  print_trash(context, trash);
  std::int64_t only_copies = 0;
  for (const auto& each : trash.changes) only_copies += std::ssize(each.only_copies);
  if (only_copies == 0) return;
  context.console().print({{"Careful: ", Style::caution}},
                          {fmt::format("{} of these files cannot be downloaded again, as far as m2doctor can tell.",
                                       format_count(only_copies))});
}

ExitCode run_empty_trash(const Context& context, const std::optional<std::string>& id) {
  const auto trash = empty_trash(context, {id, read_change_options(context)}, [&](const TrashResult& shown) {
    show_plan_to_empty(context, shown);
    return is_approved(context, "Delete them permanently?");
  });
  if (trash.changes.empty()) show_plan_to_empty(context, trash);
  const Console& console = context.console();
  if (context.json()) {
    Json json = trash_json(context, trash);
    json.set("applied", trash.applied);
    console.print_json(json);
  } else if (trash.applied) {
    console.print_paragraph({{"Freed " + describe(trash.amount()), Style::good}, "."});
  }
  return trash.applied || trash.changes.empty() ? ExitCode::fine : report_not_applied(context);
}

ExitCode run_trash(Context& context) {
  const Strings& operands = context.arguments().operands();
  const auto id = operands.empty() ? std::nullopt : std::optional(operands.front());
  if (context.arguments().has(flag::empty)) return run_empty_trash(context, id);
  const TrashResult trash = list_trash(context, id);
  if (context.json()) {
    context.console().print_json(trash_json(context, trash));
    return ExitCode::fine;
  }
  print_trash(context, trash);
  if (id) {
    print_versions(context, trash.changes.front());
    print_undo_commands(context, trash.changes.front());
  }
  return ExitCode::fine;
}

}  // namespace

const Command trash_command{.name = "trash",
                            .operands = {"[ID]", {ValueKind::change_id}},
                            .summary = "list the changes that can be undone, or empty the trash",
                            .examples = {"trash", "trash 3", "trash --empty", "trash --empty 3 --yes"},
                            .options = Options{flag::empty} + flag::for_changes + Options{flag::threads},
                            .run = run_trash};

}  // namespace m2doctor
