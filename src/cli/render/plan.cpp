#include "cli/render/plan.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "cli/console/table.hpp"
#include "cli/context/selection.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t rows_shown = 25;

struct ReasonNames {
  std::string code;  ///< The released value in JSON.
  std::string text;
};

ReasonNames names_of(PruneReason reason) {
  using enum PruneReason;
  // clang-format off
  switch (reason) {
    case installed_snapshot: return {"installed snapshot", "installed snapshot"};
    case old_builds: return {"old builds", "old builds"};
    case lower_version: return {"lower version", "lower version"};
    case unused: return {"unused", "unused"};
    case deleted_branch: return {"dead branch", "deleted branch"};
    case not_needed: return {"not needed", "not needed"};
    case temporary_files: return {"leftovers", "temporary files"};
    case least_recently_used: return {"least recently used", "least recently used"};
    case none: break;
  }
  // clang-format on
  return {};
}

struct PlanRow {
  std::string prefix, name, note;
  std::int64_t bytes = 0, versions = 0;
};

/// One row for each version. A long plan has one row for each group instead, largest first.
std::vector<PlanRow> rows_of(const Plan& plan) {
  std::vector<PlanRow> rows;
  if (plan.items.size() <= rows_shown) {
    for (const auto& item : plan.items) {
      const auto note = item.files_losing_origin == 0
                            ? names_of(item.reason).text
                            : counted(item.files_losing_origin, "file") + " kept, only this origin is removed";
      rows.push_back({item.entry.prefix.str(), item.entry.coordinate(), note, item.removed.bytes, 1});
    }
    return rows;
  }
  std::map<std::pair<RepoPath, std::string>, PlanRow> groups;
  for (const auto& item : plan.items) {
    const Entry& entry = item.entry;
    PlanRow& row =
        groups.try_emplace({entry.prefix, entry.group}, PlanRow{entry.prefix.str(), entry.group}).first->second;
    row.bytes += item.removed.bytes;
    row.note = counted(++row.versions, "version");
  }
  rows = map_each(groups, [](const auto& each) { return each.second; });
  std::ranges::stable_sort(rows, std::greater{}, &PlanRow::bytes);
  if (rows.size() <= rows_shown) return rows;
  PlanRow rest{.name = fmt::format("{} more groups", rows.size() - rows_shown)};
  for (; rows.size() > rows_shown; rows.pop_back()) {
    rest.bytes += rows.back().bytes;
    rest.note = counted(rest.versions += rows.back().versions, "version");
  }
  rows.push_back(rest);
  return rows;
}

/// Totals by reason, for a plan that is too long to show each version.
void print_reasons(const Console& console, const Plan& plan) {
  std::map<PruneReason, std::int64_t> sizes;
  for (const auto& item : plan.items) sizes[item.reason] += item.removed.bytes;
  if (plan.items.size() <= rows_shown || sizes.size() < 2) return;
  Strings parts;
  for (const auto& [reason, bytes] : sizes)
    parts.push_back(fmt::format("{} {}", names_of(reason).text, format_size(bytes)));
  console.print({"By reason: "}, {join(parts, ", ")});
}

void print_removals(const Context& context, const Plan& plan) {
  const Console& console = context.console();
  const Amount removed = plan.amount(Edit::Action::remove);
  console.print({bold("Remove " + describe(removed)), " from " + console.shorten(context.root_path())});
  Table table("rlll");
  for (const auto& row : rows_of(plan))
    table.add({{format_size(row.bytes)}, {row.prefix}, {row.name}, {dim(row.note)}});
  table.print(console);

  print_reasons(console, plan);
  if (const auto rewritten = plan.amount(Edit::Action::rewrite).files; rewritten > 0) {
    console.print({fmt::format("Also update {}.", counted(rewritten, "metadata or tracking file"))});
  }
  if (const auto freed = plan.bytes_freed(); freed < removed.bytes) {
    console.print(
        {fmt::format("This frees only {}, because the other files have hard links elsewhere.", format_size(freed))});
  }
}

const char* explain_contradiction(Contradiction contradiction) {
  if (contradiction == Contradiction::listed) return "maven-metadata-local.xml lists the version as installed";
  return contradiction == Contradiction::newer ? "modified after the download" : "replaced after the download";
}

void print_not_downloads(const Console& console, const Plan& plan) {
  std::map<Contradiction, std::vector<RepoPath>> paths;
  for (const auto& [path, contradiction] : plan.not_downloads) paths[contradiction].push_back(path);
  for (const auto& [contradiction, its_paths] : paths) {
    console.print({fmt::format("Keep files that are recorded as downloads but may be your own ({}): ",
                               explain_contradiction(contradiction)),
                   some_paths(its_paths)});
  }
}

void print_cautions(const Console& console, const Plan& plan, UseTrash use_trash) {
  print_not_downloads(console, plan);
  if (!plan.expiring.empty())
    console.print({fmt::format("Delete {} from the trash first.", describe(plan.expiring_amount))});
  if (!plan.foreign_files.empty()) console.print({"Keep files that are not Maven's: ", some_paths(plan.foreign_files)});
  Strings only_copies =
      map_each(find_all(plan.items, &PlanItem::only_copy), [](auto* item) { return item->entry.coordinate(); });
  remove_duplicates(only_copies, [](const std::string& name) { return name; });
  if (!only_copies.empty()) {
    console.print({{"Careful: ", Style::caution}},
                  {fmt::format("{} {} installed or copied here, and cannot be downloaded again. {}",
                               listed(only_copies, 10), only_copies.size() == 1 ? "was" : "were",
                               use_trash == UseTrash::yes ? "Such files never expire from the trash."
                                                          : "With --no-trash, this cannot be undone.")});
  }
}

void print_result(const Context& context, const ChangeResult& result, const PlanView& view) {
  const Plan& plan = result.plan;
  const auto& change = result.change;
  const Console& console = context.console();
  const Amount removed = plan.amount(Edit::Action::remove);
  const Amount freed{removed.files + plan.expiring_amount.files, plan.bytes_freed() + plan.expiring_amount.bytes};
  const std::string usual =
      change ? fmt::format("Moved {} to the trash", describe(removed)) : "Freed " + describe(freed);
  const Span done{view.done.empty() ? usual : view.done, Style::good};
  console.print();
  if (!change) return console.print({done, ". Nothing went to the trash, so this cannot be undone."});
  const bool has_only_copy = std::ranges::any_of(plan.items, &PlanItem::only_copy);
  console.print(
      {done, fmt::format(", as change {}. {}", *change,
                         has_only_copy ? "It is kept for 7 days, but what cannot be downloaded again never expires."
                                       : "It is kept for 7 days.")});
  Table table("ll");
  table.add({{"to undo it"}, {command(context.suggest(fmt::format("undo {}", *change)))}});
  if (view.done.empty()) {
    table.add({{"to free the space now"}, {command(context.suggest(fmt::format("trash --empty {}", *change)))}});
  }
  table.print(console);
  if (result.expired.files > 0)
    console.print({dim(fmt::format("Also deleted expired files from the trash: {}.", describe(result.expired)))});
}

const char* action_name(const Edit& edit) {
  if (edit.makes_a_file()) return "create";
  return edit.action == Edit::Action::remove ? "remove" : "rewrite";
}

Json plan_json(const Context& context, const ChangeResult& result) {
  const Plan& plan = result.plan;
  const auto item = [](const PlanItem& each) {
    return Json::object({{"coordinate", each.entry.coordinate()},
                         {"prefix", each.entry.prefix.str()},
                         {"files", each.removed.files},
                         {"bytes", each.removed.bytes},
                         {"only_copy", each.only_copy},
                         {"reason", Json::unless_empty(names_of(each.reason).code)}});
  };
  const auto edit = [&](const Edit& each) {
    return Json::object({{"action", action_name(each)}, {"path", full_path(context, each.path)}});
  };
  const auto not_download = [&](const auto& each) {
    return Json::object({{"path", full_path(context, each.first)}, {"reason", to_string(each.second)}});
  };
  const Amount removed = plan.amount(Edit::Action::remove);
  return Json::object({{"applied", result.applied},
                       {"change", result.change},
                       {"files", removed.files},
                       {"bytes", removed.bytes},
                       {"bytes_freed", plan.bytes_freed() + plan.expiring_amount.bytes},
                       {"versions", Json::array(plan.items, item)},
                       {"edits", Json::array(plan.edits, edit)},
                       {"spared", paths_json(context, plan.foreign_files)},
                       {"not_downloads", Json::array(plan.not_downloads, not_download)}});
}

void print_empty_plan(const Console& console, const ChangeResult& result, const PlanView& view) {
  print_no_match(console, result.hints, {view.if_empty});
  for (const auto& note : view.notes) console.print({note});
  print_not_downloads(console, result.plan);
}

}  // namespace

bool confirm_plan(const Context& context, const ChangeResult& result, const PlanView& view) {
  if (!context.json()) {
    view.print ? view.print() : print_removals(context, result.plan);
    for (const auto& note : view.notes) context.console().print({note});
    print_cautions(context.console(), result.plan, result.use_trash);
  }
  const char* usual = result.use_trash == UseTrash::yes ? "Move them to the trash?" : "Delete them permanently?";
  return is_approved(context, view.question.empty() ? usual : view.question);
}

ExitCode report_change(const Context& context, const ChangeResult& result, const PlanView& view) {
  const Plan& plan = result.plan;
  if (context.json()) {
    Json json = plan_json(context, result);
    if (plan.is_empty()) json.set("hints", result.hints);
    if (view.add_to_json) view.add_to_json(json);
    context.console().print_json(json);
  } else if (plan.is_empty()) {
    print_empty_plan(context.console(), result, view);
  } else if (result.applied) {
    print_result(context, result, view);
  }
  return plan.is_empty() || result.applied ? ExitCode::fine : report_not_applied(context);
}

std::string full_path(const Context& context, const RepoPath& path) { return (context.root_path() / path).str(); }

Json paths_json(const Context& context, const std::vector<RepoPath>& paths) {
  return Json::array(paths, [&](const RepoPath& path) { return Json(full_path(context, path)); });
}

Span some_paths(const std::vector<RepoPath>& paths) { return dim(listed(Strings(paths.begin(), paths.end()), 3)); }

}  // namespace m2doctor
