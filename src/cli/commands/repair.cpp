#include "ops/repair.hpp"

#include "cli/commands/command.hpp"
#include "cli/context/selection.hpp"
#include "cli/render/issue.hpp"
#include "cli/render/plan.hpp"

namespace m2doctor {
namespace {

PlanView view_of(const Context& context, const RepairResult& result) {
  const Issues fixable = copy_where(result.issues, &Issue::is_fixable);
  const auto print = [&, fixable] {
    print_issues(context, fixable);
    context.console().print({bold("Repair " + count_by_severity(fixable)), ": " + describe_edits(result.plan) + "."});
  };
  return {.print = print,
          .add_to_json = [&](Json& json) { json.set("findings", issues_json(context, result.issues)); },
          .question = "Repair them?",
          .done = "Repaired " + count_by_severity(fixable),
          .if_empty = result.matches_nothing ? "Nothing matches." : "Nothing to repair."};
}

ExitCode run_repair(Context& context) {
  const auto [code, result] = run_change(context, repair, read_change_request(context, "repair"), view_of);
  const Issues remaining = copy_where(result.issues, std::not_fn(&Issue::is_fixable));
  if (!remaining.empty() && !context.json()) {
    context.console().print(
        {{count_by_severity(remaining) + " cannot be repaired automatically",
          has_errors(remaining) ? Style::bad : Style::plain},
         ". To see what to do, run ",
         command(context.suggest_resolving(trim("check " + selection_words(context.arguments()))))});
  }
  return code == ExitCode::fine && has_errors(remaining) ? ExitCode::bad_answer : code;
}

}  // namespace

const Command repair_command{.name = "repair",
                             .operands = {"[SELECTION]", {}, ValueKind::coordinate},
                             .summary = "fix the problems that `check` finds",
                             .examples = {"repair", "repair org.acme:widget --dry-run"},
                             .options = flag::for_selection + flag::for_changes + Options{flag::all, flag::threads},
                             .run = run_repair};

}  // namespace m2doctor
