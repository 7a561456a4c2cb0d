#include <fmt/format.h>

#include <unordered_map>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/command.hpp"
#include "cli/selecting.hpp"
#include "cli/table.hpp"
#include "maven/version.hpp"

namespace m2doctor {
namespace {

void sort_versions(Catalog& entries, const std::string& key, VersionOrder order) {
  struct Ranked {
    std::int64_t rank;
    const Version* version;
    Entry* entry;
  };
  std::unordered_map<std::string, Version> versions;
  std::vector<Ranked> ranked;
  for (auto& entry : entries) {
    const std::int64_t by_age = key == "age" ? to_milliseconds(entry.modified) : 0;
    const Version& version = versions.try_emplace(entry.version, entry.version, order).first->second;
    ranked.push_back({key == "size" ? -entry.amount.bytes : by_age, &version, &entry});
  }
  std::ranges::stable_sort(ranked, [](const Ranked& a, const Ranked& b) {
    const auto by_name =
        std::tie(a.rank, a.entry->group, a.entry->artifact) <=> std::tie(b.rank, b.entry->group, b.entry->artifact);
    if (std::is_neq(by_name)) return std::is_lt(by_name);
    const auto by_version = *a.version <=> *b.version;
    return std::is_neq(by_version) ? std::is_lt(by_version) : a.entry->path < b.entry->path;
  });
  Catalog sorted;
  sorted.reserve(entries.size());
  for (const auto& each : ranked) sorted.push_back(std::move(*each.entry));
  entries = std::move(sorted);
}

Json entry_json(const Entry& entry, const std::string& root) {
  return Json::object({{"coordinate", entry.coordinate()},
                       {"group", entry.group},
                       {"artifact", entry.artifact},
                       {"version", entry.version},
                       {"prefix", entry.prefix},
                       {"installed", entry.installed},
                       {"origins", entry.origins},
                       {"files", entry.amount.files},
                       {"bytes", entry.amount.bytes},
                       {"modified", entry.modified},
                       {"path", join_path(root, entry.path)}});
}

void print_entries(const Context& context, std::span<const Entry> entries) {
  Table table("rrlll", "");
  table.set_headings({"SIZE", "AGE", "ORIGIN", "PREFIX", "VERSION"});
  for (const auto& entry : entries) {
    table.add_spans<5>({format_size(entry.amount.bytes), format_age(context.now() - entry.modified),
                        entry.origin_label(), entry.prefix, entry.coordinate()});
  }
  table.print(context.console());
}

ExitCode run_list(Context& context) {
  const Selection selection = read_selection(context);
  const std::string key = context.arguments().choice("sort", {"name", "size", "age"});
  const std::size_t limit = context.arguments().count("limit").value_or(SIZE_MAX);
  context.warn_of_home();
  Catalog catalog;
  std::vector<Diagnostic> problems;
  context.with_index([&](Index& index) {
    catalog = read_catalog(index);
    problems = read_problems(index);
  });
  context.warn_of_problems(problems);

  const auto is_selected = [&](const Entry& entry) { return selection.matches(entry); };
  const Strings hints = std::ranges::any_of(catalog, is_selected) ? Strings{} : explain_no_match(selection, catalog);
  std::erase_if(catalog, std::not_fn(is_selected));
  sort_versions(catalog, key, context.config().release->version_order);
  std::int64_t bytes = 0;
  for (const auto& entry : catalog) bytes += entry.amount.bytes;
  const auto shown = std::span<const Entry>(catalog).first(std::min(limit, catalog.size()));

  const Console& console = context.console();
  if (context.json()) {
    console.print_json(Json::object(
        {{"versions", Json::array(shown, [&](const Entry& entry) { return entry_json(entry, context.root_path()); })},
         {"matches", catalog.size()},
         {"bytes", bytes},
         {"hints", hints}}));
  } else if (catalog.empty()) {
    print_no_match(console, hints);
  } else {
    print_entries(context, shown);
    const auto part = shown.size() < catalog.size() ? fmt::format("{} of ", format_count(std::ssize(shown))) : "";
    console.print(
        {dim(fmt::format("{}{}, {} in all", part, counted(std::ssize(catalog), "version"), format_size(bytes)))});
  }
  return ExitCode::fine;
}

}  // namespace

Command list_command() {
  return {
      .name = "list",
      .operands = "[SELECTION]",
      .summary = "versions, with origin, prefix, size and age",
      .most_operands = any_number,
      .examples = {"list 'org.acme*'", "list --installed --snapshots --older-than 30d", "list --sort size --limit 20"},
      .options = with_selection_options({{"sort", "name|size|age", "by name, largest first, or oldest first"},
                                         {"limit", "N", "show only the first N"}}),
      .run = run_list};
}

}  // namespace m2doctor
