#include "cli/findings.hpp"

#include <fmt/format.h>

#include <array>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/answering.hpp"
#include "cli/changing.hpp"
#include "health/mend.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t shown_of_a_kind = 5;
constexpr std::array severity_styles{Style::bad, Style::caution, Style::bold};

using Group = std::vector<const Finding*>;

std::vector<Group> groups_of(const Findings& findings) {
  std::vector<Group> groups;
  for (const auto& finding : findings) {
    const auto is_alike = [&](const Group& group) {
      const Finding& first = *group.front();
      return first.severity == finding.severity && first.flaw == finding.flaw && first.fix.text == finding.fix.text;
    };
    const auto found = std::ranges::find_if(groups, is_alike);
    (found == groups.end() ? groups.emplace_back() : *found).push_back(&finding);
  }
  return groups;
}

void print_group(const Context& context, const Group& group) {
  const Console& console = context.console();
  const Finding& first = *group.front();
  console.print({{std::string(to_string(first.severity)), severity_styles.at(static_cast<std::size_t>(first.severity))},
                 " ",
                 bold(std::string(to_string(first.flaw))),
                 dim(group.size() > 1 ? fmt::format(" ({})", format_count(std::ssize(group))) : "")});
  const bool whole = first.severity == Severity::error || context.arguments().has(all_option.name) ||
                     group.size() <= shown_of_a_kind + 1;
  const bool one_command =
      std::ranges::all_of(group, [&](const Finding* each) { return each->fix.command == first.fix.command; });
  for (const auto* finding : std::span(group).first(whole ? group.size() : shown_of_a_kind)) {
    console.print({"  "}, {to_string(Place{finding->path, finding->line})});
    console.print({"    "}, {dim(finding->text)});
    if (!one_command) console.print({"    "}, {command(command_of(context, finding->fix))});
  }
  if (!whole)
    console.print({"  "}, {dim(fmt::format("and {} more; --all lists them", group.size() - shown_of_a_kind))});
  console.print({"  ", bold(first.mends.empty() ? "fix" : "repair"), "  "},
                fix_text(context, one_command ? first.fix : Fix{first.fix.text}));
  console.print();
}

}  // namespace

Checkup run_checks(const Context& context, CheckOptions options) {
  Inventory inventory;
  context.with_index([&](Index& index) { inventory = take_inventory(index, context.config(), context.now()); });
  options.progress = [&](std::int64_t done, std::int64_t total) {
    context.console().show_progress(fmt::format("checking: {} of {}", format_size(done), format_size(total)));
  };
  options.threads = context.threads();
  Checkup checkup{check_repository(context.open_root(), inventory, context.config(), options, context.now())};
  context.console().end_progress();
  if (checkup.report.checked.files == 0 && !options.selection.is_empty())
    checkup.no_match = explain_no_match(options.selection, inventory.catalog);
  return checkup;
}

void plan_mends(const Context& context, Draft& draft, const Mends& mends) {
  plan_mends(draft, mends, context.config(), context.now(), [&] {
    Catalog catalog;
    context.with_index([&](Index& index) { catalog = read_catalog(index); });
    return catalog;
  });
}

std::string describe_edits(const Plan& plan) {
  const Amount removed = plan.amount(Edit::Action::remove);
  const std::int64_t written = std::ssize(plan.edits) - removed.files;
  Strings parts;
  if (removed.files > 0) parts.push_back(fmt::format("move {} to the trash", describe(removed)));
  if (written > 0) parts.push_back("write " + counted(written, "file"));
  return join(parts, ", and ");
}

std::string tally_of(const Findings& findings) {
  Strings counts;
  for (const auto severity : {Severity::error, Severity::warning, Severity::note}) {
    const auto count = std::ranges::count(findings, severity, &Finding::severity);
    if (count > 0) counts.push_back(counted(count, to_string(severity)));
  }
  return listed(counts);
}

bool has_errors(const Findings& findings) {
  return std::ranges::count(findings, Severity::error, &Finding::severity) != 0;
}

void print_findings(const Context& context, const Findings& findings) {
  for (const auto& group : groups_of(findings)) print_group(context, group);
}

Json findings_json(const Context& context, const Findings& findings) {
  return Json::array(findings, [&](const Finding& finding) {
    return Json::object({{"path", join_path(context.root_path(), finding.path)},
                         {"line", finding.line == 0 ? Json() : Json(finding.line)},
                         {"kind", to_string(finding.flaw)},
                         {"severity", to_string(finding.severity)},
                         {"coordinate", Json::unless_empty(finding.coordinate)},
                         {"text", finding.text},
                         {"fix", fix_json(context, finding.fix)},
                         {"repairable", !finding.mends.empty()}});
  });
}

}  // namespace m2doctor
