#include "ops/check.hpp"

#include <fmt/format.h>

#include "cli/commands/command.hpp"
#include "cli/context/selection.hpp"
#include "cli/render/issue.hpp"

namespace m2doctor {
namespace {

void print_report(const Context& context, const CheckResult& result) {
  const Console& console = context.console();
  const Issues& issues = result.issues;
  print_issues(context, issues);
  const Span outcome = issues.empty() ? Span{"nothing is wrong", Style::good}
                                      : Span{count_by_severity(issues), has_errors(issues) ? Style::bad : Style::bold};
  console.print({fmt::format("Checked {}: ", describe(result.checked)), outcome, "."});
  const auto repairable = std::ranges::count_if(issues, &Issue::is_fixable);
  if (repairable == 0) return;
  console.print({fmt::format("To repair {}: ", some_of(repairable, std::ssize(issues))),
                 command(context.suggest_resolving(trim("repair " + selection_words(context.arguments()))))});
}

ExitCode run_check(Context& context) {
  const Selection selection = read_selection(context);
  context.warn_of_home();
  const CheckResult result = check(context, {selection});
  const auto& no_match = result.no_match;
  if (context.json()) {
    Json json = Json::object({{"files", result.checked.files},
                              {"bytes", result.checked.bytes},
                              {"findings", issues_json(context, result.issues)}});
    if (no_match) json.set("hints", *no_match);
    context.console().print_json(json);
  } else if (no_match) {
    print_no_match(context.console(), *no_match);
  } else {
    print_report(context, result);
  }
  return has_errors(result.issues) ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

const Command check_command{.name = "check",
                            .operands = {"[SELECTION]", {}, ValueKind::coordinate},
                            .summary = "find corrupt files and other problems, each with its fix",
                            .examples = {"check", "check 'org.acme*' --all"},
                            .options = flag::for_selection + Options{flag::all, flag::threads},
                            .run = run_check};

}  // namespace m2doctor
