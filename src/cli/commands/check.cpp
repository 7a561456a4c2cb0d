#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/changing.hpp"
#include "cli/command.hpp"
#include "cli/findings.hpp"
#include "cli/selecting.hpp"

namespace m2doctor {
namespace {

void print_report(const Context& context, const CheckReport& report) {
  const Console& console = context.console();
  const Findings& findings = report.findings;
  print_findings(context, findings);
  const Span outcome = findings.empty() ? Span{"nothing is wrong", Style::good}
                                        : Span{tally_of(findings), has_errors(findings) ? Style::bad : Style::bold};
  console.print({fmt::format("Checked {}: ", describe(report.checked)), outcome, "."});
  const auto repairable = std::ranges::count_if(findings, [](const Finding& each) { return !each.mends.empty(); });
  if (repairable == 0) return;
  console.print(
      {fmt::format("To mend {}: ", repairable == std::ssize(findings) ? "that" : format_count(repairable) + " of them"),
       command(context.suggest(trim("repair " + selection_words(context.arguments()))))});
}

ExitCode run_check(Context& context) {
  const Selection selection = read_selection(context);
  context.warn_of_home();
  const auto [report, no_match] = run_checks(context, {selection});
  if (context.json()) {
    Json json = Json::object({{"files", report.checked.files},
                              {"bytes", report.checked.bytes},
                              {"findings", findings_json(context, report.findings)}});
    if (no_match) json.set("hints", *no_match);
    context.console().print_json(json);
  } else if (no_match) {
    print_no_match(context.console(), *no_match);
  } else {
    print_report(context, report);
  }
  return has_errors(report.findings) ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .operands = "[SELECTION]",
          .summary = "find damaged files and inconsistencies, each with a fix",
          .most_operands = any_number,
          .examples = {"check", "check 'org.acme*' --all"},
          .options = with_selection_options({all_option}),
          .run = run_check};
}

}  // namespace m2doctor
