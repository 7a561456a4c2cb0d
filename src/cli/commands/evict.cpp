#include "ops/evict.hpp"

#include "cli/commands/command.hpp"
#include "cli/render/plan.hpp"

namespace m2doctor {
namespace {

PlanView view_of(const Context& /*context*/, const ChangeResult& /*result*/) {
  return {.if_empty = "Nothing matches."};
}

ExitCode run_evict(Context& context) {
  return run_change(context, evict, read_change_request(context, "evict"), view_of).first;
}

}  // namespace

const Command evict_command{
    .name = "evict",
    .operands = {"SELECTION", {}, ValueKind::coordinate},
    .summary = "remove artifacts by coordinate, origin or split prefix",
    .examples = {"evict --prefix shop/fix/cart", "evict --installed --snapshots --older-than 30d --dry-run",
                 "evict org.acme:widget:1.4 --yes"},
    .options = flag::for_selection + flag::for_changes + Options{flag::no_trash, flag::threads},
    .run = run_evict};

}  // namespace m2doctor
