#include "ops/status.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/render/fix.hpp"
#include "cli/render/issue.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t shares_shown = 5;
constexpr std::size_t others_shown = 3;
constexpr int bar_columns = 20;

/// What a saving is, and the command that frees it.
ShownFix show_saving(const Context& context, const Saving& saving, const Overview& overview) {
  if (saving.kind == Saving::Kind::trash) return {"the trash", context.suggest("trash --empty")};
  if (saving.kind == Saving::Kind::installed_snapshots)
    return {counted(overview.installed_snapshots.versions, "installed snapshot"),
            context.suggest("evict --installed --snapshots")};
  return {"installed under another prefix",
          show_fix(context, {fix::Evict{fix::Evict::What::prefix, saving.prefix}}).command};
}

void warn_of_unfinished(const Context& context, const StatusResult& status) {
  for (const auto& change : status.unfinished_changes) {
    const std::string name = fmt::format("change {} ({})", change.id, change.journal.command);
    context.warn(status.is_change_running ? Diagnostic{.message = name + " is still running"}
                                          : Diagnostic{.message = name + " is unfinished",
                                                       .fix = fmt::format("run `{}`", context.suggest("undo"))});
  }
}

void add_shares(Table& table, const Console& console, const char* heading, const std::vector<Share>& shares,
                std::int64_t whole) {
  if (shares.empty()) return;
  table.add({});
  table.add({{bold(heading)}});
  const auto add_row = [&](const Span& name, std::int64_t bytes) {
    table.add({{name}, {format_size(bytes)}, {console.bar(bytes, whole, bar_columns)}});
  };
  const std::size_t named = shares.size() > shares_shown ? shares_shown - 1 : shares.size();
  for (const auto& share : std::span(shares).first(named))
    add_row("  " + (share.name.empty() ? "(flat)" : share.name), share.amount.bytes);
  Amount rest;
  for (const auto& share : std::span(shares).subspan(named)) rest += share.amount;
  if (named < shares.size()) add_row(dim(fmt::format("  {} more", shares.size() - named)), rest.bytes);
}

void print_sizes(const Context& context, const Overview& overview) {
  const Console& console = context.console();
  Text title{bold(console.shorten(context.root_path())),
             fmt::format(": {}, {}", counted(overview.versions, "version"), describe(overview.total))};
  if (overview.other_files.files > 0)
    title.push_back(dim(fmt::format(" (not Maven's: {})", describe(overview.other_files))));
  console.print(title);
  Table table("lrl", "");
  add_shares(table, console, "By origin", overview.by_origin, overview.total.bytes);
  add_shares(table, console, "By group", overview.by_group, overview.total.bytes);
  if (std::ranges::any_of(overview.by_prefix, [](const Share& share) { return !share.name.empty(); })) {
    add_shares(table, console, "By prefix", overview.by_prefix, overview.total.bytes);
  }
  table.print(console);
}

void print_blocked(const Context& context, const std::vector<Answer>& blocked) {
  const Console& console = context.console();
  console.print();
  if (blocked.empty()) return console.print({bold("Blocked now"), "  nothing"});
  console.print({{"Blocked now", Style::bad}, " by a cached failure"});
  Table table("ll");
  for (std::size_t i = 0; i < blocked.size() && i < others_shown; ++i) {
    const auto next = blocked[i].next_check();
    table.add({{to_string(blocked[i].artifact)},
               {dim(next ? "until " + os::format_when(*next, context.now()) : "indefinitely")}});
  }
  if (blocked.size() > others_shown) table.add({{dim(fmt::format("{} more", blocked.size() - others_shown))}});
  table.print(console);
  console.print({"  "},
                {command(context.suggest_resolving("explain " + pattern_word(to_string(blocked.front().artifact))))});
}

void print_quick_issues(const Context& context, const Issues& issues) {
  if (issues.empty()) return;
  const Console& console = context.console();
  console.print_paragraph({{"Found without reading the artifacts", has_errors(issues) ? Style::bad : Style::bold},
                           "  " + count_by_severity(issues)});
  Table table("ll");
  for (std::size_t i = 0; i < issues.size() && i < others_shown; ++i) {
    table.add({{std::string(to_string(issues[i].code))}, {dim(context.shorten({issues[i].source.file}))}});
  }
  table.print(console);
  console.print({"  "}, {command(context.suggest_resolving("check")), " reads every file and shows the fixes"});
}

void print_savings(const Context& context, const StatusResult& status) {
  const Console& console = context.console();
  const auto& savings = status.savings;
  if (savings.empty()) return;
  console.print_paragraph({bold("Could be freed")});
  Table table("rll");
  for (std::size_t i = 0; i < savings.size() && i < shares_shown; ++i) {
    const ShownFix shown = show_saving(context, savings[i], status.overview);
    table.add({{format_size(savings[i].bytes)}, {shown.text}, {command(shown.command)}});
  }
  table.print(console);
}

void print_configuration(const Context& context, const std::vector<SummaryLine>& lines) {
  const Console& console = context.console();
  console.print_paragraph({bold("Configuration")});
  Table table("ll");
  for (const auto& line : lines) {
    table.add({{line.name},
               {console.shorten(line.value),
                dim(line.location.file.empty() ? "" : fmt::format("  [{}]", context.shorten(line.location)))}});
  }
  table.print(console);
}

Json status_json(const Context& context, const StatusResult& status) {
  const Overview& overview = status.overview;
  const auto share = [](const Share& each) {
    return Json::object(
        {{"name", each.name}, {"versions", each.versions}, {"files", each.amount.files}, {"bytes", each.amount.bytes}});
  };
  const auto blocked = [](const Answer& each) {
    return Json::object({{"coordinate", to_string(each.artifact)},
                         {"reason", to_string(each.reason)},
                         {"next_check", each.next_check()}});
  };
  const auto saving = [&](const Saving& each) {
    const ShownFix shown = show_saving(context, each, overview);
    return Json::object({{"text", shown.text}, {"bytes", each.bytes}, {"command", shown.command}});
  };
  const auto line = [](const SummaryLine& each) {
    return Json::object(
        {{"name", each.name}, {"value", each.value}, {"source", Json::unless_empty(to_string(each.location))}});
  };
  return Json::object({{"repository", context.root_path().str()},
                       {"files", overview.total.files},
                       {"bytes", overview.total.bytes},
                       {"versions", overview.versions},
                       {"origins", Json::array(overview.by_origin, share)},
                       {"groups", Json::array(overview.by_group, share)},
                       {"prefixes", Json::array(overview.by_prefix, share)},
                       {"blocked", Json::array(overview.blocked, blocked)},
                       {"findings", issues_json(context, status.issues)},
                       {"could_free", Json::array(status.savings, saving)},
                       {"configuration", Json::array(status.configuration, line)},
                       {"problems", Json::array(status.unreadable, to_json)}});
}

ExitCode run_status(Context& context) {
  const StatusResult result = status(context);
  context.warn_of_problems(result.unreadable);
  warn_of_unfinished(context, result);

  if (context.json()) {
    context.console().print_json(status_json(context, result));
  } else {
    print_sizes(context, result.overview);
    print_blocked(context, result.overview.blocked);
    print_quick_issues(context, result.issues);
    print_savings(context, result);
    print_configuration(context, result.configuration);
  }
  return ExitCode::fine;
}

}  // namespace

const Command status_command{.name = "status",
                             .summary = "show sizes, cached failures, what could be freed, and the configuration",
                             .examples = {"status", "status -s ci-settings.xml -P release"},
                             .options = {flag::threads},
                             .run = run_status};

}  // namespace m2doctor
