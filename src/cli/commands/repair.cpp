#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/command.hpp"
#include "cli/findings.hpp"
#include "cli/planning.hpp"
#include "cli/selecting.hpp"

namespace m2doctor {
namespace {

void print_what_remains(const Context& context, const Findings& remaining) {
  if (remaining.empty() || context.json()) return;
  const std::string check = context.suggest(trim("check " + selection_words(context.arguments())));
  context.console().print({{"Left for you: " + tally_of(remaining), has_errors(remaining) ? Style::bad : Style::plain},
                           ". For the fixes, run ",
                           command(check)});
}

ExitCode run_repair(Context& context) {
  const Selection selection = read_selection(context);
  ChangeFlow flow(context);
  flow.recover();
  Checkup checkup;
  const Plan plan = flow.plan([&](Draft& draft) {
    checkup = run_checks(context, {selection});
    Mends mends;
    for (const auto& finding : checkup.report.findings) std::ranges::copy(finding.mends, std::back_inserter(mends));
    plan_mends(context, draft, mends);
  });
  Findings mended;
  Findings remaining;
  for (const auto& finding : checkup.report.findings) (finding.mends.empty() ? remaining : mended).push_back(finding);

  const auto print = [&] {
    print_findings(context, mended);
    context.console().print({bold("Repair " + tally_of(mended)), ": " + describe_edits(plan) + "."});
  };
  const PlanView view{
      .print = print,
      .add_to_json = [&](Json& json) { json.set("findings", findings_json(context, checkup.report.findings)); },
      .question = "Repair them?",
      .done = "Repaired " + tally_of(mended)};
  const ExitCode code =
      plan.is_empty() ? show_empty_plan(context, plan, checkup.no_match ? "Nothing matches." : "Nothing to repair.",
                                        checkup.no_match.value_or(Strings{}), view)
                      : show_and_apply(context, flow, plan,
                                       std::string(trim("repair " + selection_words(context.arguments()))), view);
  print_what_remains(context, remaining);
  return code == ExitCode::fine && has_errors(remaining) ? ExitCode::bad_answer : code;
}

}  // namespace

Command repair_command() {
  return {.name = "repair",
          .operands = "[SELECTION]",
          .summary = "apply the fixes of `check`",
          .most_operands = any_number,
          .examples = {"repair", "repair org.acme:widget --dry-run"},
          .options = with_selection_options(with_change_options({all_option})),
          .run = run_repair};
}

}  // namespace m2doctor
