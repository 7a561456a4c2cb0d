#include "cli/render/issue.hpp"

#include <fmt/format.h>

#include <array>
#include <span>

#include "base/display.hpp"
#include "cli/render/fix.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t shown_of_a_kind = 5;
constexpr std::array severity_styles{Style::bad, Style::caution, Style::bold};

struct ShownIssue {
  const Issue* issue;
  ShownFix fix;
};
using IssueGroup = std::vector<ShownIssue>;

std::vector<IssueGroup> group_issues(const Context& context, const Issues& issues) {
  std::vector<IssueGroup> groups;
  for (const auto& issue : issues) {
    ShownFix fix = show_fix(context, issue.fixes.front());
    const auto found = std::ranges::find_if(groups, [&](const IssueGroup& group) {
      const auto& [first, its_fix] = group.front();
      return first->severity == issue.severity && first->code == issue.code && its_fix.text == fix.text;
    });
    (found == groups.end() ? groups.emplace_back() : *found).push_back({&issue, std::move(fix)});
  }
  return groups;
}

void print_group(const Context& context, const IssueGroup& group) {
  const Console& console = context.console();
  const Issue& first = *group.front().issue;
  const ShownFix& first_fix = group.front().fix;
  console.print({{std::string(to_string(first.severity)), severity_styles.at(static_cast<std::size_t>(first.severity))},
                 " ",
                 bold(std::string(to_string(first.code))),
                 dim(group.size() > 1 ? fmt::format(" ({})", format_count(std::ssize(group))) : "")});

  const bool whole =
      first.severity == Severity::error || context.arguments().has(flag::all) || group.size() <= shown_of_a_kind + 1;
  const bool one_command = std::ranges::all_of(group, [&](const ShownIssue& each) { return each.fix == first_fix; });
  for (const auto& [issue, fix] : std::span(group).first(whole ? group.size() : shown_of_a_kind)) {
    console.print({"  "}, {context.shorten(issue->source)});
    console.print({"    "}, {dim(issue->text)});
    if (!one_command) console.print({"    "}, {command(fix.command)});
  }
  if (!whole)
    console.print({"  "}, {dim(fmt::format("and {} more; --all lists them", group.size() - shown_of_a_kind))});
  console.print({"  ", bold(first.is_fixable() ? "repair" : "fix"), "  "},
                fix_text(one_command ? first_fix : ShownFix{first_fix.text}));
  console.print();
}

}  // namespace

std::string describe_edits(const Plan& plan) {
  const Amount removed = plan.amount(Edit::Action::remove);
  const std::int64_t written = std::ssize(plan.edits) - removed.files;
  Strings parts;
  if (removed.files > 0) parts.push_back(fmt::format("move {} to the trash", describe(removed)));
  if (written > 0) parts.push_back("write " + counted(written, "file"));
  return join(parts, ", and ");
}

std::string count_by_severity(const Issues& issues) {
  Strings counts;
  for (const auto severity : {Severity::error, Severity::warning, Severity::note}) {
    const auto count = std::ranges::count(issues, severity, &Issue::severity);
    if (count > 0) counts.push_back(counted(count, to_string(severity)));
  }
  return listed(counts);
}

std::string some_of(std::int64_t part, std::int64_t all) {
  return part < all ? format_count(part) + " of them" : part == 1 ? "it" : "them";
}

void print_issues(const Context& context, const Issues& issues) {
  for (const auto& group : group_issues(context, issues)) print_group(context, group);
}

Json issues_json(const Context& context, const Issues& issues) {
  return Json::array(issues, [&](const Issue& issue) {
    return Json::object({{"path", issue.source.file},
                         {"line", issue.source.line == 0 ? Json() : Json(issue.source.line)},
                         {"kind", to_string(issue.code)},
                         {"severity", to_string(issue.severity)},
                         {"coordinate", Json::unless_empty(issue.coordinate)},
                         {"text", issue.text},
                         {"fix", fix_json(show_fix(context, issue.fixes.front()))},
                         {"repairable", issue.is_fixable()}});
  });
}

}  // namespace m2doctor
