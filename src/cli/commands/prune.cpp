#include "ops/prune.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "base/quantity.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/context/selection.hpp"
#include "cli/render/plan.hpp"

namespace m2doctor {
namespace {

Options policy_options() {
  using namespace flag;
  return {installed_snapshots, old_builds,   keep_versions, unused_for, max_size,
          dead_branches,       keep_project, goals,         leftovers};
}

PrunePolicies read_policies(const Context& context) {
  const Arguments& arguments = context.arguments();
  PrunePolicies policies{arguments.has(flag::installed_snapshots), arguments.has(flag::old_builds),
                         arguments.has(flag::leftovers), arguments.count(flag::keep_versions)};
  if (const auto idle = arguments.value(flag::unused_for)) policies.unused_for = parse_duration(*idle);
  if (const auto size = arguments.value(flag::max_size)) policies.max_size = parse_size(*size);
  for (const auto& directory : arguments.values(flag::dead_branches)) {
    policies.git_repositories.push_back(os::resolve_path(context.invocation().host.working_directory, directory));
  }
  policies.projects = arguments.values(flag::keep_project);
  for (const auto& list : arguments.values(flag::goals)) append(policies.goals, words(replace_all(list, ",", " ")));
  if (policies.projects.empty() && arguments.has(flag::goals))
    throw UsageError({.message = "`--goals` needs `--keep-project`"});
  return policies;
}

/// The flags of each policy, and what it would free.
std::vector<std::pair<std::string, PruneEstimate>> estimate_policies(const Context& context,
                                                                     const Selection& selection) {
  const auto estimates = estimate_pruning(context, selection,
                                          {{.installed_snapshots = true},
                                           {.old_builds = true},
                                           {.keep_versions = 3},
                                           {.unused_for = std::chrono::days{90}},
                                           {.temporary_files = true}});
  return {{"--installed-snapshots", estimates[0]},
          {"--old-builds", estimates[1]},
          {"--keep-versions 3", estimates[2]},
          {"--unused-for 90d", estimates[3]},
          {"--leftovers", estimates[4]},
          {"--max-size SIZE", {.cause = "the least recently used versions, until the repository fits"}},
          {"--dead-branches DIR", {.cause = "what was installed for a project's deleted branches"}},
          {"--keep-project DIR", {.cause = "the downloads that a project's build does not need"}}};
}

ExitCode list_policies(const Context& context, const Selection& selection) {
  const auto estimates = estimate_policies(context, selection);
  const Console& console = context.console();
  if (context.json()) {
    const auto to_json = [](const auto& each) {
      const auto& freed = each.second.freed;
      return Json::object({{"policy", each.first},
                           {"files", freed ? Json(freed->files) : Json()},
                           {"bytes", freed ? Json(freed->bytes) : Json()}});
    };
    console.print_json(Json::object({{"applied", false}, {"policies", Json::array(estimates, to_json)}}));
    return ExitCode::fine;
  }
  console.print({bold("What each policy would free"), " in " + console.shorten(context.root_path())});
  Table table("lrl");
  for (const auto& [flags, estimate] : estimates) {
    const auto& [freed, cause] = estimate;
    table.add({{command(flags)},
               {freed ? format_size(freed->bytes) : ""},
               {dim(freed ? counted(freed->files, "file") : cause)}});
  }
  table.print(console);
  console.print_paragraph({"Nothing was changed. Choose one or more policies, for example: ",
                           command(context.suggest("prune --old-builds --leftovers"))});
  return ExitCode::fine;
}

PlanView view_of(const Context& /*context*/, const PruneResult& result) {
  const Strings kept(result.only_copies.begin(), result.only_copies.end());
  PlanView view{.if_empty = "There is nothing to prune."};
  view.add_to_json = [&result, kept](Json& json) {
    json.set("only_copies_kept", kept);
    json.set("excess_bytes", result.excess);
    json.set("may_fetch_more", result.may_fetch_more);
  };
  if (!kept.empty()) view.notes.push_back(fmt::format("Keep {}, which cannot be downloaded again.", listed(kept)));
  if (const Strings& plugins = result.may_fetch_more; !plugins.empty()) {
    view.notes.push_back(fmt::format("These plugins may download more files when they run, and those are not kept: {}.",
                                     listed(plugins, plugins.size())));
  }
  return view;
}

ExitCode run_prune(Context& context) {
  const std::string flags = join(context.arguments().words_for(policy_options()), " ");
  if (flags.empty()) return list_policies(context, read_selection(context));
  const PruneRequest request{read_change_request(context, "prune " + flags), read_policies(context)};
  return run_change(context, prune, request, view_of).first;
}

}  // namespace

const Command prune_command{
    .name = "prune",
    .operands = {"POLICY... [SELECTION]", {}, ValueKind::coordinate},
    .summary = "remove artifacts by policy, such as old snapshots or a size limit",
    .examples = {"prune", "prune --installed-snapshots --older-than 7d", "prune --max-size 5G --yes"},
    .options = policy_options() + flag::for_selection + flag::for_changes + Options{flag::no_trash, flag::threads},
    .run = run_prune};

}  // namespace m2doctor
