#include "ops/repos.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/render/fix.hpp"

namespace m2doctor {
namespace {

const char* certainty_name(Alias::Certainty certainty) {
  return certainty == Alias::Certainty::certain ? "certain" : "likely";
}

Json id_json(const RepositoryId& each) {
  return Json::object({{"id", each.id},
                       {"files", each.amount.files},
                       {"bytes", each.amount.bytes},
                       {"addresses", each.urls},
                       {"unknown_addresses", each.unknown_url_hashes},
                       {"configured", each.configured},
                       {"unreachable_files", each.unreachable.files},
                       {"unreachable_bytes", each.unreachable.bytes},
                       {"declared_by", Json::array(each.declared_by, [](const DeclaringPom& pom) {
                          return Json::object({{"coordinate", Json::unless_empty(pom.coordinate)},
                                               {"path", pom.location.file},
                                               {"line", pom.location.line}});
                        })}});
}

Strings fix_commands(const Context& context, const Alias& alias) {
  return map_each(alias.fixes, [&](const Fix& each) { return show_fix(context, each).command; });
}

Json repos_json(const Context& context, const ReposResult& result) {
  const auto alias_json = [&](const Alias& alias) {
    return Json::object({{"ids", alias.ids},
                         {"certainty", certainty_name(alias.certainty)},
                         {"evidence", alias.evidence},
                         {"fixes", fix_commands(context, alias)}});
  };
  return Json::object({{"repositories", Json::array(result.repositories, id_json)},
                       {"without_files", Json::array(result.without_files, id_json)},
                       {"aliases", Json::array(result.aliases, alias_json)},
                       {"unreachable_files", result.unreachable.files},
                       {"unreachable_bytes", result.unreachable.bytes}});
}

void print_ids(const Console& console, const ReposResult& result) {
  Table table("lrrl", "");
  table.set_headings({"ID", "FILES", "SIZE", "URL"});
  for (const auto& each : result.repositories) {
    Text urls(each.urls.begin(), each.urls.end());
    for (const auto& hash : each.unknown_url_hashes) urls.push_back(dim(fmt::format("unknown; its SHA-1 is {}", hash)));
    if (urls.empty()) urls.push_back(dim("unknown"));
    table.add({{bold(each.id)}, {format_count(each.amount.files)}, {format_size(each.amount.bytes)}, {urls.front()}});
    for (std::size_t i = 1; i < urls.size(); ++i) table.add({{}, {}, {}, {urls[i]}});
  }
  table.print(console);
}

void print_aliases(const Context& context, const ReposResult& result) {
  const Console& console = context.console();
  if (result.aliases.empty()) return;
  console.print_paragraph({bold("Ids that name the same repository")});
  Table table("ll");
  for (const auto& alias : result.aliases) {
    table.add({{certainty_name(alias.certainty)}, {listed(alias.ids, 12) + ": ", dim(alias.evidence)}});
    for (const auto& line : fix_commands(context, alias)) table.add({{}, {command(line)}});
  }
  table.print(console);
}

/// Many POMs repeat an id that is configured anyway. Those are not shown.
void print_declaring_poms(const Context& context, const ReposResult& result) {
  Table table("ll");
  bool any = false;
  for (const auto* list : {&result.repositories, &result.without_files}) {
    for (const auto& each : *list) {
      Strings poms;
      for (const auto& [coordinate, location] : each.declared_by) {
        if (coordinate.empty() || !each.configured)
          add_once(poms, coordinate.empty() ? context.shorten(location) : coordinate);
      }
      if (!poms.empty()) table.add({{each.id}, {listed(poms, 3)}});
      any = any || !poms.empty();
    }
  }
  if (!any) return;
  context.console().print_paragraph({bold("Ids that a POM declares")});
  table.print(context.console());
}

void print_reused_ids(const Console& console, const ReposResult& result) {
  Strings ids;
  for (const auto& each : result.repositories) {
    if (each.url_count() > 1) ids.push_back(fmt::format("{} ({})", each.id, each.url_count()));
  }
  if (ids.empty()) return;
  console.print_paragraph({bold("Ids that have several URLs")});
  console.print({"  "}, {listed(ids, 12) + ": ",
                         dim("Maven accepts a file from one of these URLs as if it came from any of them")});
}

void print_unreachable(const Context& context, const ReposResult& result) {
  const Console& console = context.console();
  if (result.unreachable.files == 0) return;
  console.print_paragraph({bold("Files that this configuration cannot use")});
  Table table("lrrl");
  for (const auto& each : result.repositories) {
    if (each.unreachable.files == 0) continue;
    Text remark;
    if (each.fix)
      remark = {dim("this Maven version records the id differently; run "),
                command(show_fix(context, *each.fix).command)};
    table.add({{each.id}, {counted(each.unreachable.files, "file")}, {format_size(each.unreachable.bytes)}, remark});
  }
  table.print(console);
  const char* cost = context.config().local.checks_existence ? "checks it with a remote repository and may download it"
                                                             : "downloads it";
  console.print({"  "}, {fmt::format("If a build needs one of these files and no POM declares its id, Maven {} {} "
                                     "again. Offline, that build fails. In total: {}.",
                                     context.installation().version, cost, describe(result.unreachable))});
}

ExitCode run_repos(Context& context) {
  const ReposResult result = list_repositories(context);
  context.warn_of_problems(result.problems);
  const Console& console = context.console();
  if (context.json()) {
    console.print_json(repos_json(context, result));
  } else if (result.repositories.empty()) {
    console.print({"No file is recorded as downloaded from a remote repository."});
  } else {
    print_ids(console, result);
    print_aliases(context, result);
    print_declaring_poms(context, result);
    print_reused_ids(console, result);
    print_unreachable(context, result);
  }
  return ExitCode::fine;
}

}  // namespace

const Command repos_command{.name = "repos",
                            .summary = "list repository ids, and find those that name the same repository",
                            .examples = {"repos", "repos -s ci-settings.xml"},
                            .options = {flag::threads},
                            .run = run_repos};

}  // namespace m2doctor
