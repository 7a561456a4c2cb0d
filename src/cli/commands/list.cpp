#include <fmt/format.h>

#include <map>
#include <unordered_map>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/command.hpp"
#include "cli/selecting.hpp"
#include "cli/table.hpp"
#include "maven/version.hpp"

namespace m2doctor {
namespace {

using Entries = std::vector<const Entry*>;

Entries matching(const Catalog& catalog, const Selection& selection) {
  Entries matches;
  for (const auto& entry : catalog) {
    if (selection.matches(entry)) matches.push_back(&entry);
  }
  return matches;
}

void sort_versions(Entries& entries, const std::string& key, VersionOrder order) {
  std::unordered_map<std::string_view, Version> versions;
  const auto version_of = [&](const Entry* entry) -> const Version& {
    return versions.try_emplace(entry->version, entry->version, order).first->second;
  };
  const auto comes_first = [&](const Entry* a, const Entry* b) {
    if (const auto by_name = a->artifact <=> b->artifact; std::is_neq(by_name)) return std::is_lt(by_name);
    const auto by_version = version_of(a) <=> version_of(b);
    return std::is_neq(by_version) ? std::is_lt(by_version) : a->path < b->path;
  };
  // Group by group, which takes far fewer comparisons than sorting them all at once.
  std::map<std::string_view, Entries> groups;
  auto group = groups.end();
  for (const Entry* entry : entries) {
    if (group == groups.end() || group->first != entry->group) group = groups.try_emplace(entry->group).first;
    group->second.push_back(entry);
  }
  entries.clear();
  for (auto& [name, members] : groups) {
    std::ranges::stable_sort(members, comes_first);
    entries.insert(entries.end(), members.begin(), members.end());
  }
  if (key == "size") std::ranges::stable_sort(entries, std::greater{}, [](const Entry* e) { return e->amount.bytes; });
  if (key == "age") std::ranges::stable_sort(entries, {}, &Entry::modified);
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

void print_entries(const Context& context, std::span<const Entry* const> entries) {
  Table table("rrlll", "");
  table.set_headings({"SIZE", "AGE", "ORIGIN", "PREFIX", "VERSION"});
  for (const Entry* entry : entries) {
    table.add_spans<5>({format_size(entry->amount.bytes), format_age(context.now() - entry->modified),
                        entry->origin_label(), entry->prefix, entry->coordinate()});
  }
  table.print(context.console());
}

ExitCode run_list(Context& context) {
  const Selection selection = read_selection(context);
  const std::string key = context.arguments().choice("sort", {"name", "size", "age"});
  const std::size_t limit = context.arguments().count("limit").value_or(SIZE_MAX);
  context.warn_of_home();
  Catalog catalog;
  Entries matches;
  Strings hints;
  std::vector<Diagnostic> problems;
  context.with_index([&](Index& index) {
    catalog = read_catalog(index, Level::version);
    matches = matching(catalog, selection);
    hints = matches.empty() ? explain_no_match(selection, read_catalog(index)) : Strings{};
    problems = read_problems(index);
  });
  context.warn_of_problems(problems);

  sort_versions(matches, key, context.config().release->version_order);
  std::int64_t bytes = 0;
  for (const Entry* entry : matches) bytes += entry->amount.bytes;
  const auto shown = std::span(matches).first(std::min(limit, matches.size()));

  const Console& console = context.console();
  if (context.json()) {
    console.print_json(Json::object(
        {{"versions", Json::array(shown, [&](const Entry* entry) { return entry_json(*entry, context.root_path()); })},
         {"matches", matches.size()},
         {"bytes", bytes},
         {"hints", hints}}));
  } else if (matches.empty()) {
    print_no_match(console, hints);
  } else {
    print_entries(context, shown);
    const auto part = shown.size() < matches.size() ? fmt::format("{} of ", format_count(std::ssize(shown))) : "";
    console.print(
        {dim(fmt::format("{}{}, {} in all", part, counted(std::ssize(matches), "version"), format_size(bytes)))});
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
