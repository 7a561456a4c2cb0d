#include "ops/explain.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/render/answer.hpp"

namespace m2doctor {
namespace {

/// What another Maven version would do, to follow `would`.
std::string describe_other(const OtherMaven& other, const Answer& ours) {
  if (!other.answer) return "refuse this configuration";
  std::string outcome = describe_outcome(*other.answer);
  if (outcome != describe_outcome(ours)) return outcome;
  return other.answer->verdict == Verdict::local ? "use another file" : "send other requests";
}

/// `Maven 3.6.3 and 3.8.9 would fail; 3.10.2 would use the local copy`
std::string describe_other_mavens(const ExplainResult& result) {
  Strings outcomes;
  std::map<std::string, Strings> versions;
  for (const auto& other : result.other_mavens) {
    const std::string outcome = describe_other(other, result.answer);
    add_once(outcomes, outcome);
    versions[outcome].emplace_back(other.version);
  }
  for (auto& outcome : outcomes) outcome = fmt::format("{} would {}", listed(versions[outcome]), outcome);
  return "Maven " + join(outcomes, "; ");
}

void print_footer(const Context& context, const ExplainResult& result) {
  const Console& console = context.console();
  console.print();
  if (result.chain)
    console.print({"  "}, {dim("with the repositories that the build has for " + join(*result.chain, " > "))});
  console.print({"  "}, {dim(describe_run(context))});
  const auto& repositories = context.config().repositories.for_dependencies;
  if (contains_by(repositories, &RemoteRepository::url, unknown_central_url)) {
    console.print({"  "}, {dim("no Maven installation was found to read Central's URL from, so a cached failure for an "
                               "unknown URL is assumed to be Central's")});
  }
  if (!result.other_mavens.empty()) console.print({"  "}, {describe_other_mavens(result)});
}

Json explain_json(const Context& context, const ExplainResult& result) {
  const Installation& installation = context.installation();
  Json json = answer_json(context, result.answer);
  json.set("maven", Json::object({{"version", installation.version},
                                  {"rules", installation.release().name},
                                  {"source", to_string(installation.chosen_by)}}));
  json.set("chain", result.chain);
  json.set("other_releases", Json::array(result.other_mavens, [&](const OtherMaven& other) {
             return Json::object({{"version", other.version},
                                  {"verdict", to_string(other.answer ? other.answer->verdict : Verdict::fail)},
                                  {"text", "would " + describe_other(other, result.answer)}});
           }));
  return json;
}

ExitCode run_explain(Context& context) {
  const Strings& operands = context.arguments().operands();
  if (operands.empty()) {
    throw UsageError({.message = "`explain` needs a coordinate",
                      .fix = "write group:artifact:version, or the path of a file in the local repository"});
  }
  const ExplainResult result = explain(context, {operands.front(), context.arguments().has(flag::plugin)});
  if (context.json()) {
    context.console().print_json(explain_json(context, result));
  } else {
    print_answer(context, result.answer);
    print_footer(context, result);
  }
  return result.answer.verdict == Verdict::fail ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

const Command explain_command{
    .name = "explain",
    .operands = {"COORDINATE", {ValueKind::coordinate}},
    .summary = "show whether Maven would use the local copy, download it, or fail, and why",
    .examples = {"explain org.acme:widget:1.4", "explain -o org.acme:widget:jar:sources:2.0-SNAPSHOT",
                 "explain --maven 3.10.2 'org.acme:widget:[1.0,2.0)'"},
    .options = {flag::plugin},
    .run = run_explain};

}  // namespace m2doctor
