#include "ops/list.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"
#include "cli/context/selection.hpp"

namespace m2doctor {
namespace {

ListRequest read_list_request(const Context& context) {
  using enum ListRequest::Order;
  ListRequest request{read_selection(context)};
  const std::string sort = context.arguments().choice(flag::sort);
  request.order = sort == "size" ? largest_first : sort == "age" ? oldest_first : by_name;
  request.limit = context.arguments().count(flag::limit).value_or(SIZE_MAX);
  return request;
}

Json entry_json(const Entry& entry, const os::NativePath& root) {
  return Json::object({{"coordinate", entry.coordinate()},
                       {"group", entry.group},
                       {"artifact", entry.artifact},
                       {"version", entry.version},
                       {"prefix", entry.prefix.str()},
                       {"installed", entry.installed},
                       {"origins", entry.origins},
                       {"files", entry.amount.files},
                       {"bytes", entry.amount.bytes},
                       {"modified", entry.modified},
                       {"path", (root / entry.path).str()}});
}

void print_versions(const Context& context, const ListResult& result) {
  Table table("rrlll", "");
  table.set_headings({"SIZE", "AGE", "ORIGIN", "PREFIX", "VERSION"});
  for (const Entry* entry : result.versions) {
    table.add_spans<5>({format_size(entry->amount.bytes), format_age(context.now() - entry->modified),
                        entry->origin_label(), entry->prefix.str(), entry->coordinate()});
  }
  table.print(context.console());
  const std::int64_t shown = std::ssize(result.versions);
  const auto part = shown < result.matches ? format_count(shown) + " of " : "";
  context.console().print(
      {dim(fmt::format("{}{}, {} in total", part, counted(result.matches, "version"), format_size(result.bytes)))});
}

ExitCode run_list(Context& context) {
  const ListResult result = list_versions(context, read_list_request(context));
  context.warn_of_problems(result.problems);
  if (context.json()) {
    const auto version_json = [&](const Entry* entry) { return entry_json(*entry, context.root_path()); };
    context.console().print_json(Json::object({{"versions", Json::array(result.versions, version_json)},
                                               {"matches", result.matches},
                                               {"bytes", result.bytes},
                                               {"hints", result.hints}}));
  } else if (result.matches == 0) {
    print_no_match(context.console(), result.hints);
  } else {
    print_versions(context, result);
  }
  return ExitCode::fine;
}

}  // namespace

const Command list_command{
    .name = "list",
    .operands = {"[SELECTION]", {}, ValueKind::coordinate},
    .summary = "list the versions in the local repository, with size, age and origin",
    .examples = {"list 'org.acme*'", "list --installed --snapshots --older-than 30d", "list --sort size --limit 20"},
    .options = flag::for_selection + Options{flag::sort, flag::limit, flag::threads},
    .run = run_list};

}  // namespace m2doctor
