#include "ops/undo.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/context/selection.hpp"
#include "cli/render/plan.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t versions_shown = 10;

UndoRequest read_undo_request(const Context& context) {
  const Strings& operands = context.arguments().operands();
  const Selection selection = read_selection(context, operands.empty() ? 0 : 1);
  const bool selects = !selection.is_empty() || !selection.excluded.empty();
  if (operands.empty() ? selects : !parse_integer(operands.front())) {
    throw UsageError({.message = "a selection needs the id of a change before it, as in `undo 3 org.acme:widget`",
                      .fix = fmt::format("`{}` lists the changes", context.suggest("trash"))});
  }
  return {operands.empty() ? std::nullopt : std::optional(operands.front()),
          selects ? std::optional(selection) : std::nullopt, read_change_options(context)};
}

void print_undo_plan(const Context& context, const UndoResult& result) {
  const Console& console = context.console();
  const Change& change = *result.change;
  const UndoPlan& undo = result.undo;
  const char* state = !change.is_unfinished() ? "" : result.is_running ? ", still running" : ", interrupted";
  console.print(
      {bold(fmt::format("Undo {}change {}", undo.is_partial ? "part of " : "", change.id)),
       fmt::format(" ({}{}): {}", os::format_when(change.journal.time, context.now()), state, change.journal.command)});
  Strings names;
  for (const auto& entry : undo.is_partial ? result.versions() : Catalog{}) {
    names.push_back(entry.coordinate() + (entry.prefix.empty() ? "" : " in " + entry.prefix.str()));
  }
  console.print({"  "},
                {"restore " + describe(result.restored), names.empty() ? "" : ": " + listed(names, versions_shown)});
  if (const auto created = undo.plan.amount(Edit::Action::remove_created).files; created > 0) {
    console.print({"  "}, {fmt::format("remove {} that the change created", counted(created, "file"))});
  }
  if (!undo.superseded.empty()) {
    console.print({"  "}, {fmt::format("leave {} in the trash, because Maven has written newer files since: ",
                                       counted(std::ssize(undo.superseded), "file")),
                           some_paths(undo.superseded)});
  }
  if (!undo.altered.empty()) {
    console.print({"  "}, {"overwritten in the trash through another hard link: ", some_paths(undo.altered)});
  }
  if (undo.expired > 0) {
    console.print({"  "},
                  {fmt::format("cannot restore {}: expired or no longer in the trash", counted(undo.expired, "file"))});
  }
}

Json undo_json(const Context& context, const UndoResult& result) {
  const auto version = [](const Entry& entry) {
    return Json::object({{"coordinate", entry.coordinate()}, {"prefix", entry.prefix.str()}});
  };
  Json json = Json::object({{"applied", result.applied},
                            {"change", result.change ? Json(result.change->id) : Json()},
                            {"files", result.restored.files},
                            {"bytes", result.restored.bytes},
                            {"versions", Json::array(result.versions(), version)},
                            {"superseded", paths_json(context, result.undo.superseded)},
                            {"altered", paths_json(context, result.undo.altered)},
                            {"expired", result.undo.expired}});
  if (result.no_match) json.set("hints", *result.no_match);
  return json;
}

void print_undo_result(const Context& context, const UndoResult& result) {
  const Console& console = context.console();
  if (!result.change) return console.print({"There is no change to undo."});
  const std::string id = std::to_string(result.change->id);
  if (result.no_match) {
    print_no_match(console, *result.no_match,
                   {fmt::format("Nothing in change {} matches. To see what it contains, run ", id),
                    command(context.suggest("trash " + id))});
  }
  if (!result.applied) return;
  console.print_paragraph({{"Restored " + describe(result.restored), Style::good}, "."});
  if (!result.undo.superseded.empty()) {
    console.print({"The other files are in " + console.shorten(full_path(context, result.change->files_folder()))});
    const std::string what = result.undo.is_partial ? selection_words(context.arguments()) : id;
    console.print(
        {"To restore them, remove the files that replaced them and run ", command(context.suggest("undo " + what))});
  } else if (result.undo.is_partial && result.is_still_in_trash) {
    console.print({"The rest of the change is still in the trash: ", command(context.suggest("trash " + id))});
  }
}

ExitCode run_undo(Context& context) {
  const auto result = undo_change(context, read_undo_request(context), [&](const UndoResult& shown) {
    if (!context.json()) print_undo_plan(context, shown);
    return is_approved(context, "Undo it?");
  });
  context.json() ? context.console().print_json(undo_json(context, result)) : print_undo_result(context, result);
  return result.applied || !result.change || result.no_match ? ExitCode::fine : report_not_applied(context);
}

}  // namespace

const Command undo_command{.name = "undo",
                           .operands = {"[ID [SELECTION]]", {ValueKind::change_id}, ValueKind::coordinate},
                           .summary = "undo a change, or part of it",
                           .examples = {"undo", "undo 3 --yes", "undo 3 org.acme:widget:1.4"},
                           .options = flag::for_selection + flag::for_changes + Options{flag::threads},
                           .run = run_undo};

}  // namespace m2doctor
