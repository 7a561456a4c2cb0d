#include <fmt/format.h>

#include <set>

#include "base/wording.hpp"
#include "cli/answering.hpp"
#include "cli/building.hpp"
#include "cli/command.hpp"
#include "maven/version_range.hpp"

namespace m2doctor {
namespace {

/// `g:a:1.0` is a library and `g:a:run` a goal: only a version starts with a digit or holds a dot.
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
  for (const auto& word : arguments.values("library")) request.libraries.push_back(parse_coordinate(word));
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
  const auto files = [&](const auto& counts) { return counted(std::ranges::count_if(build.needs, counts), "file"); };
  const std::string_view at_least = build.complete ? "" : "at least ";
  if (build.verdict == Verdict::fail) {
    text.emplace_back("fail", Style::bad);
    if (build.problems.empty())
      text.emplace_back(fmt::format(", for want of {}{}", at_least, files(&Need::stops_build)));
  } else if (build.verdict == Verdict::remote) {
    text.emplace_back("go to the network", Style::caution);
    text.emplace_back(fmt::format(" for {}{}", at_least,
                                  files([](const Need& need) { return need.answer.verdict == Verdict::remote; })));
  } else if (build.needs.empty()) {
    text.emplace_back("find everything in the local repository", Style::good);
  } else {
    text.emplace_back("resolve it from the local repository", Style::good);
    text.emplace_back(", but do without " + counted(std::ssize(build.needs), "file"), Style::caution);
  }
  return text;
}

void print_limits(const Context& context, const Build& build) {
  const Console& console = context.console();
  console.print();
  if (!build.complete) {
    const bool hides = std::ranges::any_of(build.needs, &Need::hides);
    console.print({"  "}, {{"The list is incomplete", Style::caution},
                           hides ? ": what is missing may bring in more." : ": part of the build cannot be foreseen."});
  }
  if (!build.may_fetch_more.empty()) {
    Strings names;
    for (const auto& plugin : build.may_fetch_more) add_once(names, split(plugin, ':').at(1));
    console.print({"  "}, {fmt::format("These may fetch more while they run: {}.", listed(names, names.size()))});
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
  print_needs(context, build, context.arguments().has("all") ? Shown::all : Shown::main_ones);
  if (context.arguments().has("tree")) {
    for (const auto& module : build.modules) print_tree(console, module);
    for (const auto& plugin : build.plugins) print_tree(console, plugin);
  }
  print_limits(context, build);
}

ExitCode run_resolve(Context& context) {
  const BuildRequest request = read_request(context.arguments());
  const Build build = dry_run(context.config(), request, disk(), context.now());
  context.warn_of_home();
  for (const auto& note : context.launch().notes) context.console().warn(note);
  for (const auto& warning : build.warnings) context.console().warn(warning);
  if (context.json()) {
    context.console().print_json(build_json(context, build));
  } else if (context.arguments().has("files")) {
    for (const auto& file : build.files) context.console().print({command(file)});
  } else {
    print_build(context, build, request);
  }
  return build.verdict == Verdict::fail ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

Command resolve_command() {
  return {.name = "resolve",
          .operands = "[PHASE | GOAL | COORDINATE]...",
          .summary = "whether a whole build works offline, what it would download, and for whom",
          .most_operands = any_number,
          .examples = {"resolve -o verify", "resolve -pl shop-web -am package", "resolve --tree org.acme:widget:1.4"},
          .options = {{"tree", "", "show the graph of each module and each plugin"},
                      {"all", "", "list every file that is not local, however many"},
                      {"files", "", "list the files of the local repository that the build reads"},
                      {"library", "COORDINATE", "stand in for the project, even if it looks like a goal"}},
          .run = run_resolve};
}

}  // namespace m2doctor
