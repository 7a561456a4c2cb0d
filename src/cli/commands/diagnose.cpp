#include "ops/diagnose.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/render/answer.hpp"
#include "cli/render/fix.hpp"
#include "cli/render/issue.hpp"
#include "cli/render/plan.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

/// At most this many problems with the same cause are shown in full, and no two with the same text.
constexpr std::size_t problems_of_a_cause = 3;

Log read_named_log(const Context& context) {
  const Strings& operands = context.arguments().operands();
  if (operands.empty() && os::is_terminal(os::Stream::input)) {
    throw UsageError(
        {.message = "`diagnose` needs a log",
         .fix = "name the log file, run `mvn verify 2>&1 | m2doctor diagnose`, or give `-` and paste the log"});
  }
  const bool is_piped = operands.empty() || operands.front() == "-";
  os::Input input = is_piped
                        ? os::Input()
                        : os::Input(os::resolve_path(context.invocation().host.working_directory, operands.front()));
  if (is_piped) context.console().show_progress("reading the log until it ends");
  Log log = read_log(context, [&] { return input.next(); });
  context.console().end_progress();
  if (is_piped && context.arguments().has(flag::fix)) os::take_input_from_terminal();
  return log;
}

std::string title_of(const Context& context, const Issue& problem) {
  return problem.source.file.empty() ? problem.coordinate : context.shorten({problem.source.file});
}

void print_problem(const Context& context, const Issue& problem, bool mark_log_only) {
  const Console& console = context.console();
  console.print({{std::string(to_string(problem.code)), problem.is_current() ? Style::bad : Style::good},
                 " ",
                 bold(title_of(context, problem))});
  console.print({"  "}, {problem.text});
  if (problem.log_only && mark_log_only) {
    console.print({"  "}, {dim("only the log shows this; it may be from another machine")});
  }
  Table table("ll");
  add_steps(table, context, problem.evidence);
  for (const auto& fix : show_fixes(context, problem.fixes))
    table.add({{bold(problem.is_current() ? "fix" : "tip")}, fix_text(fix)});
  table.print(console);
  console.print();
}

void print_cause(const Context& context, std::span<const Issue> problems, bool mark_log_only) {
  Strings texts;
  Strings others;
  for (const auto& problem : problems) {
    if (context.arguments().has(flag::all) || (texts.size() < problems_of_a_cause && !contains(texts, problem.text))) {
      print_problem(context, problem, mark_log_only);
      texts.push_back(problem.text);
    } else {
      others.push_back(title_of(context, problem));
    }
  }
  if (others.empty()) return;
  context.console().print({"Same cause: ", bold(listed(others)), dim("; --all shows each one.")});
  context.console().print();
}

void print_other_repository(const Context& context, const Diagnosis& diagnosis) {
  const std::string& other = diagnosis.other_repository;
  context.console().print({{"Based only on the log:", Style::caution},
                           fmt::format(" its build used another local repository; the log names {}.", other)});
  if (os::is_directory(os::NativePath(other)))
    context.console().print({"To look there, add ", command("--repo " + os::shell_quoted(other))});
  context.console().print();
}

void print_diagnosis(const Context& context, const Log& log, const Diagnosis& diagnosis) {
  const Console& console = context.console();
  const Issues& problems = diagnosis.issues;
  if (problems.empty()) {
    const bool is_maven = log.shows(Fact::from_maven);
    return console.print({"The log shows no problem with a repository, local or remote.",
                          is_maven ? "" : " It does not look like a Maven log. Did you leave out `2>&1`?"});
  }
  if (!diagnosis.other_repository.empty()) print_other_repository(context, diagnosis);
  for (auto first = problems.begin(); first != problems.end();) {
    const auto end = std::find_if(first, problems.end(), [&](const Issue& each) { return each.code != first->code; });
    print_cause(context, {first, end}, diagnosis.other_repository.empty());
    first = end;
  }
}

void add_diagnosis(const Context& context, const Diagnosis& diagnosis, Json& json) {
  json.set("other_repository", Json::unless_empty(diagnosis.other_repository));
  json.set("problems", Json::array(diagnosis.issues, [&](const Issue& problem) {
             Json each = Json::object({{"cause", to_string(problem.code)}, {"text", problem.text}});
             if (!problem.coordinate.empty()) each.set("coordinate", problem.coordinate);
             // A problem that names neither a file nor an artifact is about the repository.
             if (!problem.source.file.empty() || problem.coordinate.empty())
               each.set("path", problem.source.file.empty() ? context.root_path().str() : problem.source.file);
             each.set("stands", problem.is_current());
             each.set("log_only", problem.log_only);
             each.set("fixable", problem.is_fixable());
             each.set("steps", Json::array(problem.evidence, step_json));
             each.set("fixes", Json::array(show_fixes(context, problem.fixes), fix_json));
             return each;
           }));
}

std::int64_t count_fixable(const Diagnosis& diagnosis) {
  return std::ranges::count_if(diagnosis.issues, &Issue::is_fixable);
}

std::int64_t count_current(const Diagnosis& diagnosis) {
  return std::ranges::count_if(diagnosis.issues, &Issue::is_current);
}

ExitCode report_diagnosis(const Context& context, const Log& log, const Diagnosis& diagnosis) {
  const auto current = count_current(diagnosis);
  const auto fixable = count_fixable(diagnosis);
  if (context.json()) {
    Json json = Json::object({});
    add_diagnosis(context, diagnosis, json);
    context.console().print_json(json);
  } else {
    print_diagnosis(context, log, diagnosis);
    const std::string count = counted(current, "problem");
    if (fixable > 0) {
      context.console().print({bold(count), ". To fix " + some_of(fixable, current) + ", add ", command("--fix")});
    } else if (current > 0) {
      context.console().print({bold(count), ", which --fix cannot fix."});
    } else if (!diagnosis.issues.empty()) {
      context.console().print({"The problems in the log are gone. Run the build again."});
    }
  }
  return current > 0 ? ExitCode::bad_answer : ExitCode::fine;
}

PlanView view_of(const Context& context, const Log& log, const FixResult& result) {
  const std::string count = counted(count_fixable(result.diagnosis), "problem");
  const auto print = [&, count] {
    print_diagnosis(context, log, result.diagnosis);
    context.console().print({bold("Fix " + count), ": " + describe_edits(result.plan) + "."});
  };
  return {.print = print,
          .add_to_json = [&](Json& json) { add_diagnosis(context, result.diagnosis, json); },
          .question = "Apply this?",
          .done = "Fixed " + count};
}

ExitCode fix_problems(Context& context, const Log& log) {
  const auto confirm = [&](const FixResult& shown) {
    return confirm_plan(context, shown, view_of(context, log, shown));
  };
  const FixResult result = diagnose_and_fix(context, log, read_change_options(context, "diagnose --fix"), confirm);
  if (result.plan.is_empty()) return report_diagnosis(context, log, result.diagnosis);

  const ExitCode code = report_change(context, result, view_of(context, log, result));
  const auto left = count_current(result.diagnosis) - (result.applied ? count_fixable(result.diagnosis) : 0);
  if (result.applied && left > 0 && !context.json())
    context.console().print(
        {{counted(left, "problem") + " must be fixed by hand", Style::bad}, ". See the fixes above."});
  return code == ExitCode::fine && left > 0 ? ExitCode::bad_answer : code;
}

ExitCode run_diagnose(Context& context) {
  const Arguments& arguments = context.arguments();
  if (!arguments.has(flag::fix) && (arguments.has(flag::yes) || arguments.has(flag::dry_run))) {
    throw UsageError({.message = "`diagnose` changes nothing by itself", .fix = "add `--fix`"});
  }
  const Log log = read_named_log(context);

  if (arguments.has(flag::fix) && os::is_directory(context.root_path())) return fix_problems(context, log);
  context.warn_of_home();
  return report_diagnosis(context, log, diagnose(context, log));
}

}  // namespace

const Command diagnose_command{.name = "diagnose",
                               .operands = {"[LOG]", {ValueKind::file}},
                               .summary = "show the cause and the fix of each failure in a Maven log",
                               .examples = {"diagnose build.log", "diagnose --fix -s ci-settings.xml < build.log"},
                               .options = Options{flag::fix, flag::all} + flag::for_changes,
                               .run = run_diagnose};

}  // namespace m2doctor
