#include "cli/render/answer.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/render/fix.hpp"
#include "maven/resolver/fixes.hpp"
#include "maven/settings/summary.hpp"
#include "ops/checks/content.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

/// Maven does not look inside the file that it uses, so the resolver does not either.
std::optional<Issue> find_corruption(const Answer& answer) {
  auto issue = answer.file.empty() ? std::nullopt : quick_check(answer.file);
  if (!issue || issue->severity != Severity::error) return std::nullopt;
  issue->fixes = {
      answer.reason == Reason::installed
          ? run_maven(fix::RunMaven::To::install)
          : Fix{fix::Examine{fix::Examine::With::repair, pattern_of(answer.artifact.with_version(answer.version))}}};
  return issue;
}

std::string why_it_fails(const Answer& answer, Time now) {
  using enum Reason;
  if (answer.reason == not_found_cached || answer.reason == transfer_error_cached) {
    const auto next = answer.next_check();
    return next ? ", and will not try again until " + os::format_when(*next, now)
                : ", and will never try again by itself";
  }
  for (const auto& [reason, words] :
       {std::pair{offline, "it is offline and has no copy to use"},
        {other_repository, "it is offline and the local copy came from another repository"},
        {blocked, "a mirror blocks the repository"},
        {filtered, "a filter stops the request"},
        {no_version, "it finds no matching version"},
        {installed_file_missing, "the installed version lacks this file"},
        {unreadable_tracking_file, "it cannot read one of its own files"}}) {
    if (answer.reason == reason) return fmt::format(", because {}", words);
  }
  return ", because it has no repository to download it from";
}

Text headline(const Answer& answer, Time now) {
  const Style style = answer.verdict == Verdict::local    ? Style::good
                      : answer.verdict == Verdict::remote ? Style::caution
                                                          : Style::bad;
  Text text{bold(to_string(answer.artifact)), ": Maven will ", {describe_outcome(answer), style}};
  if (answer.verdict == Verdict::fail) text.emplace_back(why_it_fails(answer, now));
  if (const auto next = answer.next_check(); next && answer.verdict == Verdict::local)
    text.emplace_back(", and will next check for updates " + os::format_when(*next, now));
  return text;
}

void add_evidence(Table& table, const Context& context, const Evidence& evidence) {
  if (evidence.location.file.empty()) return;
  table.add({{}, {dim(context.shorten(evidence.location) + (evidence.key.empty() ? "" : ": " + evidence.key))}});
}

void add_evidence(Json& json, const Evidence& evidence) {
  const bool is_file = os::NativePath(evidence.location.file).is_absolute();
  json.set("file", is_file ? Json(evidence.location.file) : Json());
  json.set("line", evidence.location.line == 0 ? Json() : Json(evidence.location.line));
  json.set("key", Json::unless_empty(evidence.key));
}

}  // namespace

std::string describe_outcome(const Answer& answer) {
  if (answer.verdict == Verdict::fail) return "fail";
  if (answer.verdict == Verdict::local)
    return answer.version == answer.artifact.version ? "use the local copy" : "use the local copy of " + answer.version;
  Strings ids;
  for (const auto& request : answer.requests) add_once(ids, request.repository);
  if (answer.requests.back().is_for_metadata()) return "download metadata from " + listed(ids);
  const std::string in_turn = ids.size() > 3 ? listed(ids, 3) + " in turn" : join(ids, ", then ");
  return answer.requests.back().method == "HEAD" ? fmt::format("check with {} that it exists", in_turn)
                                                 : "try to download it from " + in_turn;
}

std::string describe_run(const Context& context) {
  const Installation& installation = context.installation();
  return fmt::format("as Maven {} ({}), {}", describe_version(installation), context.shorten(installation.chosen_by),
                     context.config().offline ? "offline" : "online");
}

void add_steps(Table& table, const Context& context, const std::vector<Step>& steps) {
  std::string_view previous;
  for (const auto& step : steps) {
    table.add({{step.repository == previous ? Span("") : bold(step.repository)}, {step.text}});
    add_evidence(table, context, step.evidence);
    previous = step.repository;
  }
}

Json step_json(const Step& step) {
  Json json = Json::object({{"reason", to_string(step.reason)},
                            {"repository", step.repository},
                            {"text", step.text},
                            {"next_check", step.due}});
  add_evidence(json, step.evidence);
  return json;
}

void print_answer(const Context& context, const Answer& answer) {
  const Console& console = context.console();
  console.print(headline(answer, context.now()));
  console.print();
  Table table("ll");
  add_steps(table, context, answer.steps);
  if (!answer.file.empty() || !answer.requests.empty() || !answer.warnings.empty() || !answer.fixes.empty())
    table.add({});
  if (!answer.file.empty()) table.add({{bold("uses")}, {context.shorten({answer.file.str()})}});
  for (const auto& request : answer.requests) table.add({{bold(request.method)}, {request.url}});
  if (const auto corrupt = find_corruption(answer)) {
    table.add({{{"warning", Style::bad}}, {"that file is corrupt: " + corrupt->text}});
    table.add({{bold("fix")}, fix_text(show_fix(context, corrupt->fixes.front()))});
  }
  for (const auto& warning : answer.warnings) {
    table.add({{{"warning", Style::caution}}, {warning.text}});
    add_evidence(table, context, Evidence{warning.source, warning.source_key});
  }
  for (const auto& fix : show_fixes(context, answer.fixes)) {
    table.add({{bold(answer.verdict == Verdict::local ? "tip" : "fix")}, fix_text(fix)});
  }
  table.print(console);
}

Json answer_json(const Context& context, const Answer& answer) {
  Json json = Json::object({{"coordinate", to_string(answer.artifact)},
                            {"verdict", to_string(answer.verdict)},
                            {"reason", to_string(answer.reason)}});
  if (answer.verdict == Verdict::local) {
    json.set("version", answer.version);
    json.set("file", answer.file.str());
  }
  if (const auto corrupt = find_corruption(answer)) {
    json.set("damage", Json::object({{"kind", to_string(corrupt->code)},
                                     {"text", corrupt->text},
                                     {"fix", fix_json(show_fix(context, corrupt->fixes.front()))}}));
  }
  json.set("next_check", answer.next_check());
  json.set(
      "requests", Json::array(answer.requests, [](const Request& request) {
        return Json::object({{"method", request.method}, {"url", request.url}, {"repository", request.repository}});
      }));
  json.set("steps", Json::array(answer.steps, step_json));
  json.set("warnings", Json::array(answer.warnings, [](const Issue& warning) {
             Json each = Json::object({{"kind", to_string(warning.code)}, {"text", warning.text}});
             add_evidence(each, Evidence{warning.source, warning.source_key});
             return each;
           }));
  json.set("fixes", Json::array(show_fixes(context, answer.fixes), fix_json));
  return json;
}

}  // namespace m2doctor
