// The verdict on an artifact or a metadata file that a log complains of. Damage comes first, in the file or in
// a parent of it; rules.hpp has all else.

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "health/advice.hpp"
#include "health/content.hpp"
#include "health/inquiry.hpp"
#include "health/log/coordinates.hpp"
#include "health/rules.hpp"
#include "resolver/fixes.hpp"

namespace m2doctor {
namespace {

constexpr int most_parents = 20;

Problems damage_behind(const Inquiry& inquiry, const Answer& answer) {
  Strings files;
  for (const auto& step : answer.steps) {
    if (step.reason == Reason::unreadable_tracking_file || step.reason == Reason::invalid_metadata)
      files.push_back(step.evidence.place.file);
  }
  if (answer.verdict == Verdict::local) {
    files.push_back(answer.file);
    add_once(files, join_path(parent_of(answer.file), file_name_of(answer.artifact.with_version(answer.version))));
  }
  Problems problems;
  for (const auto& file : files) {
    if (const auto path = inquiry.relative(file))
      std::ranges::move(inquiry.damage_in(parent_of(*path), name_of(*path)), std::back_inserter(problems));
  }
  return problems;
}

Problems judge_artifact(const Inquiry& inquiry, const Complaint& complaint, int depth);

/// Maven names the POM that it was asked for, even where the trouble is a parent's.
Problems judge_parent(const Inquiry& inquiry, const Complaint& complaint, const std::string& pom, int depth) {
  const auto parent = depth < most_parents ? parent_in_pom(pom) : std::nullopt;
  const auto named = parent ? subject_at_start(to_string(*parent)) : std::nullopt;
  if (!named) return {};
  Problems problems = judge_artifact(
      inquiry, {.symptom = Symptom::affected, .subject = named, .is_plugin = complaint.is_plugin}, depth + 1);
  std::erase_if(problems,
                [](const Problem& each) { return !each.stands() || each.cause == Culprit{Cause::unresolved}; });
  return problems;
}

Problems judge_artifact(const Inquiry& inquiry, const Complaint& complaint, int depth) {
  const Artifact& artifact = *complaint.subject;
  if (is_nonsense(artifact)) return {advise(complaint)};
  const auto repositories = inquiry.repositories(complaint);
  const Answer answer = inquiry.answer(artifact, repositories);
  if (Problems damage = damage_behind(inquiry, answer); !damage.empty()) return damage;
  if (answer.verdict == Verdict::local && artifact.extension == "pom") {
    if (Problems above = judge_parent(inquiry, complaint, answer.file, depth); !above.empty()) return above;
  }
  Problem problem = apply_rules({inquiry, complaint, repositories, answer});
  problem.coordinate = to_string(artifact);
  return {problem};
}

/// Only Maven's plugin code and its version lookups ask for these, so the folder's own files tell what there is.
Problems judge_metadata(const Inquiry& inquiry, const Complaint& complaint) {
  Problem problem = advise(complaint);
  bool has_folder = false;
  bool has_failure = false;
  for (const auto& folder : inquiry.folders_for(*complaint.subject, inquiry.repositories(complaint))) {
    if (Problems damage = inquiry.damage_in(folder, ""); !damage.empty()) return damage;
    const auto site = inquiry.site(folder);
    has_folder = has_folder || site || inquiry.has_changed(folder);
    if (!site || site->folder.failures.empty()) continue;
    has_failure = true;
    const bool is_held = complaint.symptom == Symptom::not_found_cached || inquiry.config.caches_transfer_errors;
    if (is_held) problem.mends.push_back({Mend::Action::forget, folder});
  }
  if (!problem.mends.empty())
    problem.fixes.push_back({"to ask again for just this", command_for("forget", *complaint.subject)});
  if (has_failure || complaint.symptom == Symptom::offline) return {problem};
  problem.log_only = true;
  return {
      has_folder
          ? Problem{.cause = Cause::gone, .text = "no failure is on record any more", .coordinate = problem.coordinate}
          : problem};
}

Problems judge_for_gradle(const Inquiry& inquiry, const Complaint& complaint) {
  const Artifact& artifact = *complaint.subject;
  const std::string folder = join_path(inquiry.root(), folder_of(artifact.group, artifact.id, artifact.version));
  Problem problem = advise(complaint);
  if (os::is_file(join_path(folder, complaint.word))) {
    return {{.cause = Cause::gone, .text = "it is here now", .coordinate = problem.coordinate}};
  }
  problem.log_only = !os::is_file(join_path(folder, file_name_of({"", artifact.id, artifact.version, "pom"})));
  if (!problem.log_only)
    problem.fixes.push_back(
        {"or remove the POM, so that Gradle looks further", command_for("evict --cached", artifact)});
  return {problem};
}

}  // namespace

Problems judge_subject(const Inquiry& inquiry, const Complaint& complaint) {
  const Artifact& subject = *complaint.subject;
  const bool is_masked = has(to_string(subject), "***");
  if (is_masked || complaint.symptom == Symptom::system_path) {
    Problem problem = advise(complaint);
    problem.log_only = is_masked || os::is_file(complaint.path);
    return {problem};
  }
  if (complaint.symptom == Symptom::gradle_missing) return judge_for_gradle(inquiry, complaint);
  if (!is_metadata(subject)) return judge_artifact(inquiry, complaint, 0);
  if (complaint.symptom != Symptom::no_version) return judge_metadata(inquiry, complaint);
  // A plugin without a version gets the newest release.
  Complaint newest = complaint;
  newest.subject = Artifact{subject.group, subject.id, "RELEASE"};
  return judge_artifact(inquiry, newest, 0);
}

}  // namespace m2doctor
