#include "ops/migrate.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/render/plan.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

/// The flags that make Maven use the layout.
std::string flags_for(const SplitLayout& layout) {
  constexpr std::string_view key = "-Daether.enhancedLocalRepository.";
  Strings flags{fmt::format("{}split={}", key, layout.split)};
  if (!layout.split) return flags.front();

  const SplitLayout usual;
  for (const auto& [name, field] : split_layout_flags) {
    if (layout.*field) flags.push_back(fmt::format("{}{}=true", key, name));
  }
  const auto add_prefix = [&](std::string_view name, std::string_view value, std::string_view usual_value) {
    if (value != usual_value) flags.push_back(os::shell_quoted(fmt::format("{}{}={}", key, name, value)));
  };
  add_prefix("localPrefix", layout.local_prefix, usual.local_prefix);
  add_prefix("remotePrefix", layout.remote_prefix, usual.remote_prefix);
  add_prefix("releasesPrefix", layout.releases_prefix, usual.releases_prefix);
  add_prefix("snapshotsPrefix", layout.snapshots_prefix, usual.snapshots_prefix);
  return join(flags, " ");
}

std::string describe_moved(const MigrationSummary& summary) {
  Amount total;
  for (const auto& [route, amount] : summary.routes) total += amount;
  return describe(total);
}

void print_routes(const Console& console, const MigrateResult& result) {
  console.print({bold(fmt::format("Move {} to the {} layout", describe_moved(result.summary),
                                  result.layout.split ? "split" : "flat")),
                 ", with their checksums and metadata"});
  const auto name = [](std::string_view prefix) { return prefix.empty() ? "(flat)" : prefix; };
  Table table("rrl");
  for (const auto& [route, amount] : result.summary.routes) {
    table.add({{format_size(amount.bytes)},
               {counted(amount.files, "file")},
               {fmt::format("{} -> {}", name(route.first), name(route.second))}});
  }
  table.print(console);
}

PlanView view_of(const Context& context, const MigrateResult& result) {
  PlanView view{.print = [&] { print_routes(context.console(), result); },
                .question = "Move them?",
                .done = "Moved " + describe_moved(result.summary),
                .if_empty = "There is nothing to move."};
  view.add_to_json = [&](Json& json) {
    const auto to_json = [](const auto& each) {
      const auto& [route, amount] = each;
      return Json::object(
          {{"from", route.first.str()}, {"to", route.second.str()}, {"files", amount.files}, {"bytes", amount.bytes}});
    };
    json.set("routes", Json::array(result.summary.routes, to_json));
    json.set("setting", flags_for(result.layout));
  };
  if (const auto& others = result.summary.other_prefixes; !others.empty()) {
    view.notes.push_back(fmt::format("Skip the prefixes that are not configured (use --prefix to move them): {}.",
                                     listed(Strings(others.begin(), others.end()))));
  }
  if (const auto& ids = result.summary.ids_without_url; !ids.empty()) {
    view.notes.push_back(
        fmt::format("Skip the downloads from {}: the new folder's name depends on a URL that is not configured.",
                    listed({ids.begin(), ids.end()})));
  }
  if (result.layout.split && !context.config().release->splits) {
    view.notes.push_back(
        fmt::format("Maven {} cannot use the split layout, which needs 3.9 or later.", context.installation().version));
  }
  return view;
}

ExitCode run_migrate(Context& context) {
  if (!context.arguments().has(flag::to)) throw UsageError({.message = "`migrate` needs `--to split` or `--to flat`"});
  const std::string layout = context.arguments().choice(flag::to);
  const MigrateRequest request{read_change_request(context, "migrate --to " + layout), layout == "split"};
  const auto [code, result] = run_change(context, migrate, request, view_of);
  if (context.json()) return code;
  const Console& console = context.console();
  console.print_paragraph(
      {fmt::format("Maven {} this setting, on its command line, in MAVEN_ARGS or in .mvn/maven.config:",
                   result.applied || result.plan.is_empty() ? "now needs" : "would then need")});
  console.print({"  "}, {command(flags_for(result.layout))});
  return code;
}

}  // namespace

const Command migrate_command{
    .name = "migrate",
    .operands = {"--to split|flat [SELECTION]", {}, ValueKind::coordinate},
    .summary = "move artifacts between the flat and the split layout",
    .examples = {"migrate --to split", "migrate --to split -Daether.enhancedLocalRepository.splitRemoteRepository",
                 "migrate --to flat --prefix shop/main"},
    .options = Options{flag::to} + flag::for_selection + flag::for_changes + Options{flag::no_trash, flag::threads},
    .run = run_migrate};

}  // namespace m2doctor
