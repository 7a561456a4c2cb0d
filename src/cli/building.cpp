#include "cli/building.hpp"

#include <fmt/format.h>

#include <set>
#include <span>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "cli/answering.hpp"
#include "resolver/outcome.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t needs_shown = 12;

/// Needs that share a cause and their repositories.
struct NeedGroup {
  Span label;
  std::string cause;
  std::vector<const Need*> needs;
};

std::string repositories_with(const Answer& answer, Reason reason) {
  Strings ids;
  for (const auto& step : answer.steps) {
    if (step.reason == reason) add_once(ids, step.repository);
  }
  return listed(ids);
}

std::string cause_of_failure(const Answer& answer) {
  using enum Reason;
  const std::string where = repositories_with(answer, answer.reason);
  switch (answer.reason) {
    case offline:
      return fmt::format("not here, and Maven is offline, so it does not ask {}", where);
    case not_found_cached:
      return fmt::format("\"not found\" is cached for {}", where);
    case transfer_error_cached:
      return fmt::format("a transfer error is cached for {}", where);
    case other_repository:
      return fmt::format("here, but from {}, and Maven is offline", listed(answer.step(other_repository)->origins));
    case blocked:
      return fmt::format("blocked by the mirror {}", where);
    case filtered:
      return fmt::format("a filter keeps Maven from asking {}", where);
    case no_version:
      if (answer.artifact.id.empty()) return "no list of plugin prefixes is here, and none is asked for";
      return answer.step(offline) != nullptr ? "no metadata here offers a version, and Maven is offline"
                                             : "no metadata offers a version";
    case installed_file_missing:
      return "missing from the install that Maven goes by";
    case unreadable_tracking_file:
      return "Maven cannot read one of its own files";
    default:
      return "no repository can be asked";
  }
}

NeedGroup group_for(const Need& need) {
  const Answer& answer = need.answer;
  if (answer.verdict == Verdict::remote) {
    return {{"asks", Style::caution}, "for each, Maven will " + describe_outcome(answer)};
  }
  if (need.required) return {{"fails", Style::bad}, cause_of_failure(answer)};
  return {{"lacks", Style::caution}, cause_of_failure(answer) + "; Maven goes on without"};
}

std::string version_and_cause(const Answer& answer) {
  const Artifact& artifact = answer.artifact;
  return join({artifact.group, artifact.id, artifact.version, cause_of_failure(answer)}, "\n");
}

std::vector<NeedGroup> group_needs(const std::vector<Need>& needs, Shown shown) {
  std::set<std::string> failing;
  for (const auto& need : needs) {
    if (need.stops_build() && shown != Shown::all) failing.insert(version_and_cause(need.answer));
  }
  std::vector<NeedGroup> groups;
  for (const auto& need : needs) {
    // A POM that is missing along with its jar is no news.
    const bool is_lacked = !need.required && need.answer.verdict == Verdict::fail;
    if (is_lacked && failing.contains(version_and_cause(need.answer))) continue;
    NeedGroup own = group_for(need);
    const auto same = std::ranges::find(groups, own.cause, &NeedGroup::cause);
    (same == groups.end() ? groups.emplace_back(std::move(own)) : *same).needs.push_back(&need);
  }
  std::ranges::stable_partition(groups, [](const NeedGroup& group) { return group.needs.front()->stops_build(); });
  return groups;
}

constexpr std::string_view need_indent = "         ";

Text lead(const Span& label) { return {"  ", label, std::string(need_indent.size() - 2 - label.text.size(), ' ')}; }

void print_problem(const Context& context, const Diagnostic& problem) {
  const Console& console = context.console();
  console.print();
  console.print(lead({"fails", Style::bad}), {problem.message});
  if (!problem.where.file.empty()) console.print(lead(""), {dim(context.shorten(problem.where))});
  if (!problem.cause.empty()) console.print(lead(""), {problem.cause});
  if (!problem.fix.empty()) console.print(lead(bold("fix")), {problem.fix});
}

void print_group(const Context& context, const NeedGroup& group, std::size_t most) {
  const Console& console = context.console();
  console.print();
  console.print(lead(group.label), {fmt::format("{}: {}", counted(std::ssize(group.needs), "file"), group.cause)});
  for (const Need* need : std::span(group.needs).first(std::min(most, group.needs.size()))) {
    console.print(lead(""), {bold(need->subject)});
    if (!need->chain.empty())
      console.print({std::string(need_indent) + "  "}, {dim("for " + join(need->chain, " > "))});
  }
  if (group.needs.size() > most) {
    console.print(lead(""),
                  {fmt::format("and {} more; ", format_count(static_cast<std::int64_t>(group.needs.size() - most))),
                   command("--all"), " lists them"});
  }
}

Json graph_json(const ResolvedGraph& graph) {
  Json json = Json::object({{"id", graph.id}, {"complete", graph.complete}});
  if (!graph.pom.empty()) json.set("pom", graph.pom);
  json.set("dependencies", Json::array(graph.dependencies, [](const ResolvedDependency& each) {
             return Json::object({{"coordinate", each.coordinate()},
                                  {"scope", each.scope},
                                  {"optional", each.optional},
                                  {"depth", each.depth}});
           }));
  return json;
}

}  // namespace

void print_needs(const Context& context, const Build& build, Shown shown) {
  for (const auto& problem : build.problems) print_problem(context, problem);
  std::set<std::string> advised;
  for (const auto& group : group_needs(build.needs, shown)) {
    print_group(context, group, shown == Shown::all ? SIZE_MAX : needs_shown);
    const Answer& first = group.needs.front()->answer;
    if (first.verdict == Verdict::fail && !first.fixes.empty() && advised.insert(first.fixes.front().text).second) {
      context.console().print(lead(bold("fix")), fix_text(context, first.fixes.front()));
    }
  }
}

void print_tree(const Console& console, const ResolvedGraph& graph) {
  console.print();
  console.print({bold(graph.id), dim(graph.complete ? "" : " (incomplete)")});
  const auto& all = graph.dependencies;
  // Backwards, a line knows whether a later sibling follows it.
  std::vector<bool> has_sibling(all.size());
  std::vector<bool> seen;
  for (std::size_t i = all.size(); i-- > 0;) {
    seen.resize(all[i].depth);
    has_sibling[i] = seen.back();
    seen.back() = true;
  }
  std::string margin;
  for (std::size_t i = 0; i < all.size(); ++i) {
    margin.resize(std::size_t{3} * (all[i].depth - 1));
    console.print({dim(margin + (has_sibling[i] ? "+- " : "\\- "))},
                  {all[i].coordinate(), dim(fmt::format(":{}{}", all[i].scope, all[i].optional ? " (optional)" : ""))});
    margin += has_sibling[i] ? "|  " : "   ";
  }
}

Json build_json(const Context& context, const Build& build) {
  Json json = Json::object({{"verdict", to_string(build.verdict)}, {"complete", build.complete}});
  json.set("modules", Json::array(build.modules, graph_json));
  json.set("plugins", Json::array(build.plugins, graph_json));
  json.set("needs", Json::array(build.needs, [&](const Need& need) {
             Json each = answer_json(context, need.answer);
             each.set("coordinate", need.subject);
             each.set("required", need.required);
             each.set("hides_graph", need.hides);
             each.set("chain", need.chain);
             return each;
           }));
  json.set("problems", Json::array(build.problems, to_json));
  json.set("warnings", Json::array(build.warnings, to_json));
  json.set("may_fetch_more", build.may_fetch_more);
  if (context.arguments().has("files")) json.set("files", build.files);
  return json;
}

}  // namespace m2doctor
