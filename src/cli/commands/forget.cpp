#include "health/forget.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/command.hpp"
#include "cli/planning.hpp"
#include "cli/selecting.hpp"
#include "cli/table.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t forgotten_shown = 25;

/// `2 failures and 1 check time`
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
    table.add({{each.entry.prefix}, {name.empty() ? ".meta" : name}, {dim(describe_forgotten(each))}});
  }
  if (forgotten.size() > forgotten_shown)
    table.add({{}, {dim(fmt::format("{} more", forgotten.size() - forgotten_shown))}});
  table.print(console);
}

std::vector<Sighting> read_sightings(Index& index) {
  std::vector<Sighting> sightings;
  Statement(index.database, "SELECT repository, url FROM addresses").for_each_row([&](Row row) {
    sightings.push_back({row.text(0), row.text(1)});
  });
  return sightings;
}

ExitCode run_forget(Context& context) {
  const Selection selection = read_selection(context);
  ChangeFlow flow(context);
  flow.recover();
  const RepositoryNames names(context.config(), {});
  std::vector<Sighting> sightings;
  std::vector<Forgotten> forgotten;
  Strings hints;
  const auto planner = [&](Draft& draft, const Catalog& catalog) {
    forgotten = plan_forgetting(draft, catalog, selection, names, sightings);
    const bool covers_any = std::ranges::any_of(catalog, [&](const Entry& entry) { return selection.covers(entry); });
    hints = covers_any && selection.from.empty() ? Strings{} : explain_no_match(selection, catalog);
  };
  const Plan plan = flow.plan(selection, planner, [&](Index& index) { sightings = read_sightings(index); });
  Forgotten total;
  for (const auto& each : forgotten) {
    total.failures += each.failures;
    total.check_times += each.check_times;
  }
  const PlanView view{.print = [&] { print_forgetting(context, forgotten, total); },
                      .add_to_json =
                          [&](Json& json) {
                            json.set("failures", total.failures);
                            json.set("check_times", total.check_times);
                          },
                      .question = "Have Maven ask again?",
                      .done = "Forgot " + describe_forgotten(total)};
  if (plan.is_empty())
    return show_empty_plan(context, plan, hints.empty() ? "Nothing to forget." : "Nothing matches.", hints, view);
  return show_and_apply(context, flow, plan, std::string(trim("forget " + selection_words(context.arguments()))), view);
}

}  // namespace

Command forget_command() {
  return {.name = "forget",
          .operands = "[SELECTION]",
          .summary = "drop cached failures and check times, so that Maven asks again for just these",
          .most_operands = any_number,
          .examples = {"forget org.acme:widget:1.4", "forget --from corp --yes", "forget --dry-run"},
          .options = with_selection_options(with_change_options({})),
          .run = run_forget};
}

}  // namespace m2doctor
