#include "ops/forget.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/render/plan.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t forgotten_shown = 25;

/// `2 cached failures and 1 check time`
std::string describe_forgotten(const Forgotten& count) {
  Strings parts;
  if (count.failures > 0) parts.push_back(counted(count.failures, "cached failure"));
  if (count.check_times > 0) parts.push_back(counted(count.check_times, "check time"));
  return listed(parts);
}

void print_forgetting(const Context& context, const std::vector<Forgotten>& forgotten, const Forgotten& total) {
  const Console& console = context.console();
  console.print({bold("Forget " + describe_forgotten(total)), " in " + console.shorten(context.root_path())});
  Table table("lll");
  for (const auto& each : std::span(forgotten).first(std::min(forgotten.size(), forgotten_shown))) {
    const std::string name = each.entry.coordinate();
    table.add({{each.entry.prefix.str()}, {name.empty() ? ".meta" : name}, {dim(describe_forgotten(each))}});
  }
  if (forgotten.size() > forgotten_shown)
    table.add({{}, {dim(fmt::format("{} more", forgotten.size() - forgotten_shown))}});
  table.print(console);
}

PlanView view_of(const Context& context, const ForgetResult& result) {
  return {.print = [&] { print_forgetting(context, result.folders, result.total); },
          .add_to_json =
              [&](Json& json) {
                json.set("failures", result.total.failures);
                json.set("check_times", result.total.check_times);
              },
          .question = "Forget them, so that Maven tries again?",
          .done = "Forgot " + describe_forgotten(result.total),
          .if_empty = result.hints.empty() ? "Nothing to forget." : "Nothing matches."};
}

ExitCode run_forget(Context& context) {
  return run_change(context, forget, read_change_request(context, "forget"), view_of).first;
}

}  // namespace

const Command forget_command{.name = "forget",
                             .operands = {"[SELECTION]", {}, ValueKind::coordinate},
                             .summary = "remove cached failures, so that Maven tries to download these artifacts again",
                             .examples = {"forget org.acme:widget:1.4", "forget --from corp --yes", "forget --dry-run"},
                             .options = flag::for_selection + flag::for_changes + Options{flag::threads},
                             .run = run_forget};

}  // namespace m2doctor
