#include "ops/resolve.hpp"

#include <fmt/format.h>

#include <set>
#include <span>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/render/answer.hpp"
#include "cli/render/fix.hpp"
#include "maven/format/version.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t needs_shown = 12;

/// Missing files with the same cause and the same repositories.
struct NeedGroup {
  Span label;
  std::string cause;
  std::vector<const MissingArtifact*> needs;
};

std::string cause_of_failure(const Answer& answer) {
  using enum Reason;
  const std::string where = repositories_of(answer.steps_with({answer.reason}));
  switch (answer.reason) {
    case offline:
      return fmt::format("not in the local repository, and Maven is offline, so it cannot use {}", where);
    case not_found_cached:
      return fmt::format("\"not found\" is cached for {}", where);
    case transfer_error_cached:
      return fmt::format("a transfer error is cached for {}", where);
    case other_repository:
      return fmt::format("downloaded from {}, which this build does not use, and Maven is offline",
                         listed(answer.step(other_repository)->origins));
    case blocked:
      return fmt::format("blocked by the mirror {}", where);
    case filtered:
      return fmt::format("a filter stops the request to {}", where);
    case no_version:
      if (answer.artifact.id.empty()) return "no metadata with plugin prefixes is cached, and none is requested";
      return answer.has_step(offline) ? "no cached metadata lists a matching version, and Maven is offline"
                                      : "no metadata lists a matching version";
    case installed_file_missing:
      return "missing from the installed version";
    case unreadable_tracking_file:
      return "Maven cannot read one of its own files";
    default:
      return "there is no repository to download it from";
  }
}

NeedGroup group_for(const MissingArtifact& need) {
  const Answer& answer = need.answer;
  if (answer.verdict == Verdict::remote) {
    return {{"remote", Style::caution}, "for each, Maven will " + describe_outcome(answer)};
  }
  if (need.required) return {{"fails", Style::bad}, cause_of_failure(answer)};
  return {{"absent", Style::caution}, cause_of_failure(answer) + "; Maven continues without it"};
}

std::string version_and_cause(const Answer& answer) {
  const Artifact& artifact = answer.artifact;
  return join({artifact.group, artifact.id, artifact.version, cause_of_failure(answer)}, "\n");
}

std::vector<NeedGroup> group_needs(const std::vector<MissingArtifact>& needs, bool all) {
  std::set<std::string> failing;
  for (const auto& need : needs) {
    if (need.stops_build() && !all) failing.insert(version_and_cause(need.answer));
  }
  std::vector<NeedGroup> groups;
  for (const auto& need : needs) {
    // A missing POM is not listed if its jar is missing for the same reason.
    const bool is_optional = !need.required && need.answer.verdict == Verdict::fail;
    if (is_optional && failing.contains(version_and_cause(need.answer))) continue;
    NeedGroup own = group_for(need);
    const auto same = std::ranges::find(groups, own.cause, &NeedGroup::cause);
    (same == groups.end() ? groups.emplace_back(std::move(own)) : *same).needs.push_back(&need);
  }
  std::ranges::stable_partition(groups, [](const NeedGroup& group) { return group.needs.front()->stops_build(); });
  return groups;
}

constexpr std::string_view need_indent = "         ";

Text need_label(const Span& label) {
  return {"  ", label, std::string(need_indent.size() - 2 - label.text.size(), ' ')};
}

void print_build_problem(const Context& context, const Diagnostic& problem) {
  const Console& console = context.console();
  console.print();
  console.print(need_label({"fails", Style::bad}), {problem.message});
  if (!problem.where.file.empty()) console.print(need_label(""), {dim(context.shorten(problem.where))});
  if (!problem.cause.empty()) console.print(need_label(""), {problem.cause});
  if (!problem.fix.empty()) console.print(need_label(bold("fix")), {problem.fix});
}

void print_need_group(const Context& context, const NeedGroup& group, std::size_t most) {
  const Console& console = context.console();
  console.print();
  console.print(need_label(group.label),
                {fmt::format("{}: {}", counted(std::ssize(group.needs), "file"), group.cause)});
  for (const MissingArtifact* need : std::span(group.needs).first(std::min(most, group.needs.size()))) {
    console.print(need_label(""), {bold(need->subject)});
    if (!need->chain.empty())
      console.print({std::string(need_indent) + "  "}, {dim("for " + join(need->chain, " > "))});
  }
  if (group.needs.size() > most) {
    console.print(need_label(""),
                  {fmt::format("and {} more; ", format_count(static_cast<std::int64_t>(group.needs.size() - most))),
                   command("--all"), " lists them"});
  }
}

Json graph_json(const ResolvedGraph& graph) {
  Json json = Json::object({{"id", graph.id}, {"complete", graph.complete}});
  if (!graph.pom.empty()) json.set("pom", graph.pom.str());
  json.set("dependencies", Json::array(graph.dependencies, [](const ResolvedDependency& each) {
             return Json::object({{"coordinate", each.coordinate()},
                                  {"scope", each.scope},
                                  {"optional", each.optional},
                                  {"depth", each.depth}});
           }));
  return json;
}

/// What stops the build and what it would download, grouped by cause and repository.
void print_needs(const Context& context, const Build& build) {
  const bool all = context.arguments().has(flag::all);
  for (const auto& problem : build.problems) print_build_problem(context, problem);
  std::set<std::string> advised;
  for (const auto& group : group_needs(build.needs, all)) {
    print_need_group(context, group, all ? SIZE_MAX : needs_shown);
    const Answer& first = group.needs.front()->answer;
    if (first.verdict != Verdict::fail || first.fixes.empty()) continue;
    if (const ShownFix fix = show_fix(context, first.fixes.front()); advised.insert(fix.text).second)
      context.console().print(need_label(bold("fix")), fix_text(fix));
  }
}

void print_tree(const Console& console, const ResolvedGraph& graph) {
  console.print_paragraph({bold(graph.id), dim(graph.complete ? "" : " (incomplete)")});
  const auto& all = graph.dependencies;
  // Going backwards shows which lines have a later sibling.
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
  json.set("needs", Json::array(build.needs, [&](const MissingArtifact& need) {
             Json each = answer_json(context, need.answer);
             each.set("coordinate", need.subject);
             each.set("required", need.required);
             each.set("hides_graph", need.hides_graph);
             each.set("chain", need.chain);
             return each;
           }));
  json.set("problems", Json::array(build.problems, to_json));
  json.set("warnings", Json::array(build.warnings, to_json));
  json.set("may_fetch_more", build.may_fetch_more);
  if (context.arguments().has(flag::files)) json.set("files", build.files);
  return json;
}

/// `g:a:1.0` is a library and `g:a:run` is a goal. Unlike a version, a goal has no dot and does not start with a digit.
bool names_library(const std::string& word) {
  Strings parts = split(word.substr(0, word.find('@')), ':');
  if (parts.size() > 4 && contains(words("compile provided runtime test system"), parts.back())) parts.pop_back();
  const std::string& last = parts.back();
  return parts.size() > 2 && !last.empty() &&
         (is_digit(last.front()) || has(last, ".") || is_range(last) || is_snapshot(last) || last == "RELEASE" ||
          last == "LATEST");
}

BuildRequest read_request(const Arguments& arguments) {
  BuildRequest request{.is_last_work = true};
  for (const auto& word : arguments.values(flag::library)) request.libraries.push_back(parse_coordinate(word));
  for (const auto& word : arguments.operands()) {
    names_library(word) ? request.libraries.push_back(parse_coordinate(word)) : request.goals.push_back(word);
  }
  if (!request.libraries.empty() && !request.goals.empty()) {
    throw UsageError({.message = fmt::format("`{}` cannot be run on a library", request.goals.front()),
                      .fix = "give either phases and goals, or coordinates"});
  }
  return request;
}

Text build_headline(const Build& build, const BuildRequest& request) {
  const std::string goals = request.goals.empty() ? "verify" : join(request.goals, " ");
  Text text{bold(request.libraries.empty() ? "mvn " + goals : build.modules.front().id), ": Maven will "};

  const std::string_view at_least = build.complete ? "" : "at least ";
  if (build.verdict == Verdict::fail) {
    text.emplace_back("fail", Style::bad);
    const auto missing = std::ranges::count_if(build.needs, &MissingArtifact::stops_build);
    if (build.problems.empty())
      text.emplace_back(
          fmt::format(", because {}{} {} missing", at_least, counted(missing, "file"), missing == 1 ? "is" : "are"));
  } else if (build.verdict == Verdict::remote) {
    const auto is_remote = [](const MissingArtifact& need) { return need.answer.verdict == Verdict::remote; };
    text.emplace_back("use the network", Style::caution);
    text.emplace_back(
        fmt::format(" for {}{}", at_least, counted(std::ranges::count_if(build.needs, is_remote), "file")));
  } else if (build.needs.empty()) {
    text.emplace_back("find everything in the local repository", Style::good);
  } else {
    text.emplace_back("resolve it from the local repository", Style::good);
    text.emplace_back(", but continue without " + counted(std::ssize(build.needs), "file"), Style::caution);
  }
  return text;
}

void print_limits(const Context& context, const Build& build) {
  const Console& console = context.console();
  console.print();
  if (!build.complete) {
    const bool hides = std::ranges::any_of(build.needs, &MissingArtifact::hides_graph);
    console.print({"  "}, {{"The list is incomplete", Style::caution},
                           hides ? ": the missing files may have dependencies of their own."
                                 : ": part of the build cannot be predicted."});
  }
  if (!build.may_fetch_more.empty()) {
    Strings names;
    for (const auto& plugin : build.may_fetch_more) add_once(names, split(plugin, ':').at(1));
    console.print({"  "},
                  {fmt::format("These plugins may download more while they run: {}.", listed(names, names.size()))});
  }
  std::set<std::string> dependencies;
  for (const auto& module : build.modules) {
    for (const auto& each : module.dependencies) dependencies.insert(each.coordinate());
  }
  console.print({"  "}, {dim(fmt::format("{} with {}; {}", counted(std::ssize(build.modules), "module"),
                                         counted(std::ssize(dependencies), "artifact"), describe_run(context)))});
}

void print_build(const Context& context, const Build& build, const BuildRequest& request) {
  const Console& console = context.console();
  console.print(build_headline(build, request));
  print_needs(context, build);
  if (context.arguments().has(flag::tree)) {
    for (const auto& module : build.modules) print_tree(console, module);
    for (const auto& plugin : build.plugins) print_tree(console, plugin);
  }
  print_limits(context, build);
}

ExitCode run_resolve(Context& context) {
  const BuildRequest request = read_request(context.arguments());
  const Build build = resolve_build(context, request);
  if (context.json()) {
    context.console().print_json(build_json(context, build));
  } else if (context.arguments().has(flag::files)) {
    for (const auto& file : build.files) context.console().print({command(file.str())});
  } else {
    print_build(context, build, request);
  }
  return build.verdict == Verdict::fail ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

const Command resolve_command{
    .name = "resolve",
    .operands = {"[PHASE | GOAL | COORDINATE]...", {}, ValueKind::goal},
    .summary = "show whether a build would work offline, and what it would download",
    .examples = {"resolve -o verify", "resolve -pl shop-web -am package", "resolve --tree org.acme:widget:1.4"},
    .options = {flag::tree, flag::all, flag::files, flag::library},
    .run = run_resolve};

}  // namespace m2doctor
