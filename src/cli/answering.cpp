#include "cli/answering.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "config/summary.hpp"
#include "health/content.hpp"
#include "resolver/fixes.hpp"
#include "resolver/outcome.hpp"

namespace m2doctor {
namespace {

/// Maven does not look inside the file that it uses, so the resolver does not either.
std::optional<Damage> damage_of(const Answer& answer) {
  auto damage = answer.file.empty() ? std::nullopt : glance_at(answer.file);
  return damage && damage->severity == Severity::error ? damage : std::nullopt;
}

Fix cure_for_damage(const Answer& answer) {
  if (answer.reason == Reason::installed) return {"install it again from its project", "mvn install"};
  return {"to have it fetched again", command_for("repair", answer.artifact.with_version(answer.version))};
}

std::string why_it_fails(const Answer& answer, Time now) {
  using enum Reason;
  const auto next = answer.next_check();
  const bool held_back = answer.reason == not_found_cached || answer.reason == transfer_error_cached;
  if (held_back)
    return next ? ", and will not ask again until " + format_when(*next, now) : ", and will never ask again by itself";
  for (const auto& [reason, words] : {std::pair{offline, "it is offline, and has no copy to use"},
                                      {other_repository, "it is offline, and the copy here is another repository's"},
                                      {blocked, "a mirror blocks the repository"},
                                      {filtered, "a filter keeps it from asking"},
                                      {no_version, "it knows of no version that fits"},
                                      {installed_file_missing, "the install that it goes by lacks this file"},
                                      {unreadable_tracking_file, "it cannot read one of its own files"}}) {
    if (answer.reason == reason) return fmt::format(", because {}", words);
  }
  return ", because it has no repository to ask";
}

Text headline(const Answer& answer, Time now) {
  const Style style = answer.verdict == Verdict::local    ? Style::good
                      : answer.verdict == Verdict::remote ? Style::caution
                                                          : Style::bad;
  Text text{bold(to_string(answer.artifact)), ": Maven will ", {describe_outcome(answer), style}};
  if (answer.verdict == Verdict::fail) text.emplace_back(why_it_fails(answer, now));
  if (const auto next = answer.next_check(); next && answer.verdict == Verdict::local)
    text.emplace_back(", and will next ask " + format_when(*next, now));
  return text;
}

void add_evidence(Table& table, const Context& context, const Evidence& evidence) {
  if (evidence.place.file.empty()) return;
  table.add({{}, {dim(context.shorten(evidence.place) + (evidence.key.empty() ? "" : ": " + evidence.key))}});
}

void add_evidence(Json& json, const Evidence& evidence) {
  const bool is_file = evidence.place.file.starts_with('/');
  json.set("file", is_file ? Json(evidence.place.file) : Json());
  json.set("line", evidence.place.line == 0 ? Json() : Json(evidence.place.line));
  json.set("key", Json::unless_empty(evidence.key));
}

}  // namespace

std::string command_of(const Context& context, const Fix& fix) {
  std::string_view arguments = fix.command;
  return strip_prefix(arguments, "m2doctor ") ? context.suggest(arguments) : fix.command;
}

Text fix_text(const Context& context, const Fix& fix) {
  return fix.command.empty() ? Text{fix.text} : Text{fix.text + ": ", command(command_of(context, fix))};
}

Json fix_json(const Context& context, const Fix& fix) {
  return Json::object({{"text", fix.text}, {"command", Json::unless_empty(command_of(context, fix))}});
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
  if (!answer.file.empty() || !answer.requests.empty() || !answer.traps.empty() || !answer.fixes.empty()) table.add({});
  if (!answer.file.empty()) table.add({{bold("uses")}, {context.shorten({answer.file})}});
  for (const auto& request : answer.requests) table.add({{bold(request.method)}, {request.url}});
  if (const auto damage = damage_of(answer)) {
    table.add({{{"warning", Style::bad}}, {"that file is damaged: " + damage->text}});
    table.add({{bold("fix")}, fix_text(context, cure_for_damage(answer))});
  }
  for (const auto& trap : answer.traps) {
    table.add({{{"warning", Style::caution}}, {trap.text}});
    add_evidence(table, context, trap.evidence);
  }
  for (const auto& fix : answer.fixes) {
    table.add({{bold(answer.verdict == Verdict::local ? "tip" : "fix")}, fix_text(context, fix)});
  }
  table.print(console);
}

Json answer_json(const Context& context, const Answer& answer) {
  Json json = Json::object({{"coordinate", to_string(answer.artifact)},
                            {"verdict", to_string(answer.verdict)},
                            {"reason", to_string(answer.reason)}});
  if (answer.verdict == Verdict::local) {
    json.set("version", answer.version);
    json.set("file", answer.file);
  }
  if (const auto damage = damage_of(answer)) {
    json.set("damage", Json::object({{"kind", to_string(damage->flaw)},
                                     {"text", damage->text},
                                     {"fix", fix_json(context, cure_for_damage(answer))}}));
  }
  json.set("next_check", answer.next_check());
  json.set(
      "requests", Json::array(answer.requests, [](const Request& request) {
        return Json::object({{"method", request.method}, {"url", request.url}, {"repository", request.repository}});
      }));
  json.set("steps", Json::array(answer.steps, step_json));
  json.set("warnings", Json::array(answer.traps, [](const Trap& trap) {
             Json each = Json::object({{"kind", trap.kind}, {"text", trap.text}});
             add_evidence(each, trap.evidence);
             return each;
           }));
  json.set("fixes", Json::array(answer.fixes, [&](const Fix& fix) { return fix_json(context, fix); }));
  return json;
}

}  // namespace m2doctor
