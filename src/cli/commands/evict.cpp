#include "change/evict.hpp"

#include "cli/command.hpp"
#include "cli/planning.hpp"
#include "cli/selecting.hpp"

namespace m2doctor {
namespace {

ExitCode run_evict(Context& context) {
  const Selection selection = read_selection(context);
  if (selection.is_empty()) {
    throw UsageError({.message = "`evict` needs a selection",
                      .fix = "name what is to go, such as `--prefix shop/fix/cart`, `--from ID` or `org.acme:widget`"});
  }
  ChangeFlow flow(context);
  flow.recover();
  Strings hints;
  const Plan plan = flow.plan(selection, [&](Draft& draft, const Catalog& catalog) {
    plan_eviction(draft, catalog, selection);
    hints = explain_no_match(selection, catalog);
  });
  if (plan.is_empty()) return show_empty_plan(context, plan, "Nothing matches.", hints);
  return show_and_apply(context, flow, plan, "evict " + selection_words(context.arguments()));
}

}  // namespace

Command evict_command() {
  return {.name = "evict",
          .operands = "SELECTION",
          .summary = "remove a split prefix, an origin or coordinates",
          .most_operands = any_number,
          .examples = {"evict --prefix shop/fix/cart", "evict --installed --snapshots --older-than 30d --dry-run",
                       "evict org.acme:widget:1.4 --yes"},
          .options = with_selection_options(with_change_options({no_trash_option})),
          .run = run_evict};
}

}  // namespace m2doctor
