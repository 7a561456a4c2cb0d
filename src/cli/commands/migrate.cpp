#include "change/migrate.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/planning.hpp"
#include "cli/selecting.hpp"
#include "cli/table.hpp"

namespace m2doctor {
namespace {

Migration read_migration(const Context& context) {
  if (!context.arguments().has("to")) throw UsageError({.message = "`migrate` needs `--to split` or `--to flat`"});
  const bool to_split = context.arguments().choice("to", {"split", "flat"}) == "split";
  // A Maven that cannot split ignores the keys that describe the split side.
  const LocalOptions local =
      context.config().release->splits ? context.config().local : context.config_for(default_release()).local;
  const SplitLayout& layout = local.layout;
  for (const auto& prefix :
       {layout.local_prefix, layout.remote_prefix, layout.releases_prefix, layout.snapshots_prefix}) {
    if (parse_prefix(prefix).starts_with('.') || has(prefix, "/.")) {
      throw UsageError({.message = fmt::format("cannot migrate with the prefix `{}`", prefix),
                        .cause = "hidden folders belong to tools"});
    }
  }
  return {layout, to_split, local.tracking_key};
}

/// The flags that make Maven use the layout.
std::string setting_for(const Migration& job) {
  constexpr std::string_view key = "-Daether.enhancedLocalRepository.";
  Strings flags{fmt::format("{}split={}", key, job.to_split)};
  if (!job.to_split) return flags.front();
  const SplitLayout& layout = job.split_side;
  const SplitLayout usual;
  for (const auto& [name, field] : {std::pair{"splitLocal", &SplitLayout::split_local},
                                    {"splitRemote", &SplitLayout::split_remote},
                                    {"splitRemoteRepository", &SplitLayout::split_remote_repository},
                                    {"splitRemoteRepositoryLast", &SplitLayout::split_remote_repository_last}}) {
    if (layout.*field) flags.push_back(fmt::format("{}{}=true", key, name));
  }
  for (const auto& [name, field] : {std::pair{"localPrefix", &SplitLayout::local_prefix},
                                    {"remotePrefix", &SplitLayout::remote_prefix},
                                    {"releasesPrefix", &SplitLayout::releases_prefix},
                                    {"snapshotsPrefix", &SplitLayout::snapshots_prefix}}) {
    if (layout.*field != usual.*field) flags.push_back(shell_quoted(fmt::format("{}{}={}", key, name, layout.*field)));
  }
  return join(flags, " ");
}

Amount moved_in_all(const Migrated& migrated) {
  Amount total;
  for (const auto& [route, amount] : migrated.routes) total += amount;
  return total;
}

void print_routes(const Context& context, const Migration& job, const Migrated& migrated) {
  const Console& console = context.console();
  console.print(
      {bold(fmt::format("Move {} to the {} layout", describe(moved_in_all(migrated)), job.to_split ? "split" : "flat")),
       ", with their checksums and metadata"});
  const auto name = [](const std::string& prefix) { return prefix.empty() ? "(flat)" : prefix; };
  Table table("rrl");
  for (const auto& [route, amount] : migrated.routes) {
    table.add({{format_size(amount.bytes)},
               {counted(amount.files, "file")},
               {fmt::format("{} -> {}", name(route.first), name(route.second))}});
  }
  table.print(console);
}

Strings notes_on(const Context& context, const Migration& job, const Migrated& migrated) {
  Strings notes;
  if (const auto& others = migrated.other_prefixes; !others.empty()) {
    notes.push_back(fmt::format("Leave the prefixes that the configuration does not name, unless `--prefix` does: {}.",
                                listed({others.begin(), others.end()})));
  }
  if (const auto& ids = migrated.unplaced_ids; !ids.empty()) {
    notes.push_back(fmt::format("Leave what came from {}: its folder is named after an address that is not configured.",
                                listed({ids.begin(), ids.end()})));
  }
  if (job.to_split && !context.config().release->splits) {
    notes.push_back(
        fmt::format("Maven {} cannot use the split layout, which came with 3.9.", context.installation().version));
  }
  return notes;
}

ExitCode run_migrate(Context& context) {
  const Migration job = read_migration(context);
  const Selection selection = read_selection(context);
  ChangeFlow flow(context);
  flow.recover();
  std::optional<RepositoryNames> names;
  Migrated migrated;
  Strings hints;
  const Plan plan = flow.plan(
      selection,
      [&](Draft& draft, const Catalog& catalog) {
        migrated = plan_migration(draft, catalog, selection, job, *names);
        hints = explain_no_match(selection, catalog);
      },
      [&](Index& index) { names.emplace(context.config(), read_repository_keys(index)); });

  bool applied = false;
  const PlanView view{.print = [&] { print_routes(context, job, migrated); },
                      .add_to_json =
                          [&](Json& json) {
                            json.set("routes", Json::array(migrated.routes, [](const auto& each) {
                                       return Json::object({{"from", each.first.first},
                                                            {"to", each.first.second},
                                                            {"files", each.second.files},
                                                            {"bytes", each.second.bytes}});
                                     }));
                            json.set("setting", setting_for(job));
                          },
                      .question = "Move them?",
                      .done = "Moved " + describe(moved_in_all(migrated)),
                      .applied = &applied,
                      .notes = notes_on(context, job, migrated)};
  const auto line =
      fmt::format("migrate --to {} {}", job.to_split ? "split" : "flat", selection_words(context.arguments()));
  const ExitCode code = plan.is_empty() ? show_empty_plan(context, plan, "There is nothing to move.", hints, view)
                                        : show_and_apply(context, flow, plan, line, view);
  if (!context.json()) {
    context.console().print();
    context.console().print({fmt::format("Maven {} this, on its command line, in MAVEN_ARGS or in .mvn/maven.config:",
                                         applied || plan.is_empty() ? "now needs" : "would then need")});
    context.console().print({"  "}, {command(setting_for(job))});
  }
  return code;
}

}  // namespace

Command migrate_command() {
  return {
      .name = "migrate",
      .operands = "--to split|flat [SELECTION]",
      .summary = "move content between layouts, so that nothing is downloaded again",
      .most_operands = any_number,
      .examples = {"migrate --to split", "migrate --to split -Daether.enhancedLocalRepository.splitRemoteRepository",
                   "migrate --to flat --prefix shop/main"},
      .options =
          with_selection_options(with_change_options({{"to", "split|flat", "the layout to move to"}, no_trash_option})),
      .run = run_migrate};
}

}  // namespace m2doctor
