#include "change/undo.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/changing.hpp"

namespace m2doctor {
namespace {

/// The named change, or the newest that is not undone; one that was interrupted comes before all others.
std::optional<Change> choose_change(const Context& context, const std::vector<Change>& changes) {
  if (!context.arguments().operands().empty()) return find_change(changes, context.arguments().operands().front());
  auto found =
      std::find_if(changes.rbegin(), changes.rend(), [](const Change& change) { return change.is_unfinished(); });
  if (found == changes.rend()) {
    found = std::find_if(changes.rbegin(), changes.rend(),
                         [](const Change& change) { return change.state != ChangeState::undone; });
  }
  return found == changes.rend() ? std::nullopt : std::optional(*found);
}

Amount coming_back(const Plan& plan) {
  Amount amount = plan.amount(Edit::Action::restore);
  amount += plan.amount(Edit::Action::reinstate);
  return amount += plan.amount(Edit::Action::merge);
}

void print_plan(const Context& context, const Change& change, const UndoPlan& undo) {
  const Console& console = context.console();
  console.print({bold(fmt::format("Take back change {}", change.id)),
                 fmt::format(" of {}{}: {}", format_when(change.journal.time, context.now()),
                             change.is_unfinished() ? ", which was interrupted" : "", change.journal.command)});
  console.print({"  "}, {"restore " + describe(coming_back(undo.plan))});
  if (const auto made = undo.plan.amount(Edit::Action::withdraw).files; made > 0) {
    console.print({"  "}, {fmt::format("take away {} that it made", counted(made, "file"))});
  }
  if (!undo.superseded.empty()) {
    console.print({"  "}, {fmt::format("leave {} in the trash, because Maven has written others in their place: ",
                                       counted(std::ssize(undo.superseded), "file")),
                           dim(listed(undo.superseded, 3))});
  }
  if (undo.expired > 0)
    console.print({"  "}, {fmt::format("{} had expired from the trash", counted(undo.expired, "file"))});
}

Json undo_json(const Context& context, std::optional<std::int64_t> change, const UndoPlan& undo, bool applied) {
  const Amount amount = coming_back(undo.plan);
  return Json::object(
      {{"applied", applied},
       {"change", change},
       {"files", amount.files},
       {"bytes", amount.bytes},
       {"superseded",
        Json::array(undo.superseded, [&](const auto& path) { return Json(join_path(context.root_path(), path)); })},
       {"expired", undo.expired}});
}

ExitCode run_undo(Context& context) {
  ChangeFlow flow(context);
  const Console& console = context.console();
  auto change = choose_change(context, read_changes(flow.root()));
  if (!change) {
    context.json() ? console.print_json(undo_json(context, std::nullopt, {}, false))
                   : console.print({"There is no change to take back."});
    return ExitCode::fine;
  }
  if (change->fault) throw Error(*change->fault);
  const auto make_plan = [&] { return plan_undo(flow.root(), *change, context.config().local.tracking_file); };
  UndoPlan undo = make_plan();
  if (!context.json()) print_plan(context, *change, undo);
  const bool approved = flow.is_approved("Take it back?");
  if (approved) {
    // While we asked or waited, a build or another m2doctor may have been at work.
    Executor executor = flow.executor();
    change = find_change(read_changes(flow.root()), std::to_string(change->id));
    undo = make_plan();
    executor.undo(*change, undo.plan);
  }
  if (context.json()) console.print_json(undo_json(context, change->id, undo, approved));
  if (!approved) return flow.leave_unchanged();
  if (context.json()) return ExitCode::fine;
  console.print();
  console.print({{"Restored " + describe(coming_back(undo.plan)), Style::good}, "."});
  if (!undo.superseded.empty())
    console.print({"The rest is in " + console.shorten(join_path(context.root_path(), change->files_folder()))});
  return ExitCode::fine;
}

}  // namespace

Command undo_command() {
  return {.name = "undo",
          .operands = "[ID]",
          .summary = "take a change back",
          .most_operands = 1,
          .examples = {"undo", "undo 3 --yes"},
          .options = with_change_options({}),
          .run = run_undo};
}

}  // namespace m2doctor
