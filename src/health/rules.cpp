#include "health/rules.hpp"

#include <fmt/format.h>

#include <array>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "health/advice.hpp"
#include "resolver/fixes.hpp"

namespace m2doctor {
namespace {

using MaybeProblem = std::optional<Problem>;

std::vector<Step> holding_steps(const Answer& answer) {
  return steps_for(answer, {Reason::not_found_cached, Reason::transfer_error_cached, Reason::up_to_date});
}

Problem advice_for(const Hearing& hearing, Symptom symptom) {
  Complaint complaint = hearing.complaint;
  complaint.symptom = symptom;
  return advise(complaint);
}

/// `corp and central`, and `until tomorrow 00:00` or `by itself`.
std::pair<std::string, std::string> who_and_when(const Hearing& hearing, const std::vector<Step>& steps) {
  Strings ids;
  std::optional<Time> due;
  for (const auto& step : steps) {
    add_once(ids, step.repository);
    if (step.due && (!due || step.due < due)) due = step.due;
  }
  return {listed(ids), due ? "until " + format_when(*due, hearing.inquiry.now) : "for now"};
}

void offer_versions_here(const Hearing& hearing, Problem& problem) {
  Strings others = versions_here(hearing);
  std::erase(others, base_version(hearing.answer.artifact.version));
  if (!others.empty()) problem.fixes.push_back({"or name a version that is here: " + listed(others)});
}

MaybeProblem is_here_now(const Hearing& hearing) {
  const Symptom symptom = hearing.complaint.symptom;
  const bool has_version = symptom == Symptom::no_version && hearing.answer.step(Reason::version_chosen) != nullptr;
  if (has_version) return Problem{Cause::gone, "the metadata now lists a version that fits"};
  if (hearing.answer.verdict != Verdict::local) return std::nullopt;
  if (symptom == Symptom::invalid_pom) return advise(hearing.complaint);
  return Problem{Cause::gone,
                 "Maven would now use the local copy",
                 {{"if the Maven daemon still misses it, that is its memory", "mvnd --stop"}}};
}

MaybeProblem is_offline(const Hearing& hearing) {
  const auto steps = steps_for(hearing.answer, {Reason::absent, Reason::offline});
  if (hearing.answer.verdict != Verdict::fail || hearing.answer.step(Reason::offline) == nullptr) return std::nullopt;
  Problem problem = advice_for(hearing, Symptom::offline);
  problem.steps = steps;
  if (hearing.answer.reason == Reason::no_version)
    problem.text = "Maven is offline, and has no metadata that lists a version that fits";
  offer_versions_here(hearing, problem);
  return problem;
}

MaybeProblem is_filtered(const Hearing& hearing) {
  const Step* step = hearing.answer.step(Reason::filtered);
  if (step == nullptr && hearing.complaint.symptom == Symptom::filtered) return advise(hearing.complaint);
  // A filter is meant to keep most repositories out, so it is the cause only if it keeps out the one that was tried.
  const std::string& tried = hearing.complaint.repository.id;
  const bool others_were_asked = !holding_steps(hearing.answer).empty() || !hearing.answer.requests.empty();
  if (step == nullptr || (others_were_asked && step->repository != tried)) return std::nullopt;
  Problem problem = advise({.symptom = Symptom::filtered, .repository = {step->repository}, .word = "it"});
  problem.steps = steps_for(hearing.answer, {Reason::filtered});
  return problem;
}

MaybeProblem is_held_back(const Hearing& hearing) {
  const Answer& answer = hearing.answer;
  const auto steps = holding_steps(answer);
  const bool lacks_version = hearing.complaint.symptom == Symptom::no_version;
  if (steps.empty() || (!lacks_version && answer.step(Reason::not_found_cached) == nullptr)) return std::nullopt;
  const auto [who, when] = who_and_when(hearing, steps);
  const std::string forget = command_for("forget", answer.artifact);
  Problem problem{Cause::not_found_cached,
                  fmt::format("Maven remembers that {} did not have it, and will not ask again {}", who, when),
                  {{"to ask again for just this", forget}},
                  forgetting(hearing)};
  problem.steps = steps;
  if (lacks_version) {
    problem.cause = Cause::stale_metadata;
    problem.text = fmt::format("what Maven last heard from {} lists no version that fits, and it will not ask again {}",
                               who, when);
    problem.fixes.push_back({"if that does not help, no repository lists one: check the range and the server"});
  } else if (hearing.complaint.symptom == Symptom::not_found) {
    problem.cause = Cause::not_found;
    problem.text = fmt::format("{} did not have it in this run, and Maven will not ask again {}", who, when);
    problem.fixes = {advise(hearing.complaint).fixes.front(), {"once it has been published", forget}};
  }
  if (parse_snapshot_build(answer.artifact.version)) {
    problem.fixes.push_back({"the metadata named this build; if it still does, deploy the snapshot again"});
  }
  return problem;
}

MaybeProblem has_nobody_to_ask(const Hearing& hearing) {
  const Answer& answer = hearing.answer;
  if (answer.verdict != Verdict::fail || hearing.complaint.symptom == Symptom::no_version) return std::nullopt;
  Problem problem{Cause::not_found, "it is not here, and Maven has no repository to ask for it", answer.fixes};
  if (answer.reason == Reason::blocked)
    problem = advise({.symptom = Symptom::transfer_failed, .obstacle = Obstacle::blocked});
  if (answer.reason == Reason::unsupported_layout) problem.cause = Cause::unsupported_layout;
  problem.steps = answer.steps;
  return problem;
}

/// Online, Maven records each request for metadata. Its complaint about a range does not say that it was offline.
Problem lacks_metadata(const Hearing& hearing) {
  Problem problem{Cause::no_version,
                  "no metadata here lists a version that fits, and none was fetched: was the run offline?",
                  {{"run once online, and keep the maven-metadata files when you copy or cache the repository"}}};
  offer_versions_here(hearing, problem);
  return problem;
}

/// Nothing here stands in Maven's way. Then the log was right about the remote, or is out of date, or is not ours.
Problem is_not_held_back(const Hearing& hearing) {
  const Answer& answer = hearing.answer;
  const Symptom symptom = hearing.complaint.symptom;
  // Metadata whose check time is gone counts as asked for in the first millisecond.
  const auto is_on_record = [](const Step& step) { return step.last_asked > Time{Duration{1}}; };
  Problem problem = advise(hearing.complaint);
  if (symptom != Symptom::not_found_cached &&
      (std::ranges::any_of(answer.steps, is_on_record) || answer.verdict == Verdict::fail))
    return problem;
  const Trace trace = trace_of(hearing);
  if (symptom == Symptom::no_version && trace == Trace::folder) return lacks_metadata(hearing);
  if (trace != Trace::none) return {Cause::gone, "nothing keeps Maven from asking for it again"};
  problem.log_only = true;
  return problem;
}

}  // namespace

Trace trace_of(const Hearing& hearing) {
  const Inquiry& inquiry = hearing.inquiry;
  const Artifact& artifact = hearing.answer.artifact;
  const bool lacks_version = hearing.complaint.symptom == Symptom::no_version;
  const Strings folders =
      inquiry.folders_for(lacks_version ? artifact.with_version("") : artifact, hearing.repositories);
  if (std::ranges::any_of(folders, [&](const auto& each) { return inquiry.has_changed(each); }))
    return Trace::our_change;
  return std::ranges::any_of(folders, [&](const auto& each) { return inquiry.site(each).has_value(); }) ? Trace::folder
                                                                                                        : Trace::none;
}

std::vector<Step> steps_for(const Answer& answer, std::initializer_list<Reason> reasons) {
  std::vector<Step> steps;
  std::ranges::copy_if(answer.steps, std::back_inserter(steps),
                       [&](const Step& step) { return contains(reasons, step.reason); });
  return steps;
}

Mends forgetting(const Hearing& hearing) {
  Mends mends;
  for (const auto& step : holding_steps(hearing.answer)) {
    // Metadata with no check time on record holds Maven back too, and gives no evidence.
    const auto record = hearing.inquiry.relative(step.evidence.place.file);
    const Artifact& artifact = hearing.answer.artifact;
    const bool of_version = artifact.version.ends_with("SNAPSHOT");
    const Strings folders =
        record ? Strings{std::string(parent_of(*record))}
               : hearing.inquiry.folders_for(of_version ? artifact : artifact.with_version(""), hearing.repositories);
    for (const auto& folder : folders) add_once(mends, {Mend::Action::forget, folder});
  }
  return mends;
}

Problem apply_rules(const Hearing& hearing) {
  for (const auto rule : {is_here_now, of_other_repository, in_other_layout, once_installed, mistyped, remote_fails,
                          is_offline, is_filtered, is_held_back, has_nobody_to_ask}) {
    if (auto problem = rule(hearing)) return std::move(*problem);
  }
  return is_not_held_back(hearing);
}

}  // namespace m2doctor
