// Diagnoses a failure that names an artifact or a metadata file. It first looks for a corrupt file, also among the
// parent POMs. All other causes are in rules.cpp.

#include "maven/resolver/fixes.hpp"
#include "maven/resolver/resolver.hpp"
#include "ops/checks/content.hpp"
#include "ops/diagnosis/context.hpp"
#include "ops/log/coordinates.hpp"

namespace m2doctor {
namespace {

constexpr int most_parents = 20;

/// The errors in the files that the resolver uses, or that it cannot read.
Issues errors_in_files_of(const DiagnosisContext& context, const Answer& answer) {
  Strings files;
  for (const auto& step : answer.steps_with({Reason::unreadable_tracking_file, Reason::invalid_metadata}))
    files.push_back(step.evidence.location.file);
  if (answer.verdict == Verdict::local) {
    files.push_back(answer.file.str());
    add_once(files, (answer.file.parent() / file_name_of(answer.artifact.with_version(answer.version))).str());
  }
  Issues issues;
  for (const auto& file : files) {
    if (const auto path = context.relative(file)) append(issues, context.errors_in(path->parent(), path->name()));
  }
  return issues;
}

Issues diagnose_artifact(const DiagnosisContext& context, const LoggedFailure& failure, int depth);

/// Maven names the POM that it wanted to read, even if the problem is in a parent.
Issues diagnose_parent(const DiagnosisContext& context, const LoggedFailure& failure, const os::NativePath& pom,
                       int depth) {
  const auto parent = depth < most_parents ? parent_in_pom(pom) : std::nullopt;
  const auto named = parent ? subject_at_start(to_string(*parent)) : std::nullopt;
  if (!named) return {};
  Issues issues = diagnose_artifact(
      context, {.symptom = Symptom::affected, .subject = named, .is_plugin = failure.is_plugin}, depth + 1);
  std::erase_if(issues, [](const Issue& each) { return !each.is_current() || each.code == IssueCode::unresolved; });
  return issues;
}

Issues diagnose_artifact(const DiagnosisContext& context, const LoggedFailure& failure, int depth) {
  const Artifact& artifact = *failure.subject;
  if (is_placeholder(artifact)) return {advise(failure)};
  const auto repositories = context.repositories(failure);
  const Answer answer = resolve(artifact, repositories, context.config, disk(), context.now);
  if (Issues errors = errors_in_files_of(context, answer); !errors.empty()) return errors;
  if (answer.verdict == Verdict::local && artifact.extension == "pom") {
    if (Issues above = diagnose_parent(context, failure, answer.file, depth); !above.empty()) return above;
  }
  Issue issue = find_cause(context, failure, repositories, answer);
  issue.coordinate = to_string(artifact);
  return {issue};
}

/// Maven requests metadata only to look up a plugin or a version, so the folder's files are read directly.
Issues diagnose_metadata(const DiagnosisContext& context, const LoggedFailure& failure) {
  Issue issue = advise(failure);
  fix::Forget forget{{pattern_of(*failure.subject)}};
  bool has_folder = false;
  bool has_failure = false;
  for (const auto& folder : context.folders_for(*failure.subject, context.repositories(failure))) {
    if (Issues errors = context.errors_in(folder, ""); !errors.empty()) return errors;
    const auto inspected = context.inspect(folder);
    has_folder = has_folder || inspected || context.has_changed(folder);
    if (!inspected || inspected->folder.failures.empty()) continue;
    has_failure = true;
    const bool is_cached = failure.symptom == Symptom::not_found_cached || context.config.caches_transfer_errors;
    if (is_cached) forget.folders.push_back(folder);
  }
  if (!forget.folders.empty()) issue.fixes.push_back(automatic(forget));
  if (has_failure || failure.symptom == Symptom::offline) return {issue};
  if (!has_folder) return {advise_from_log(failure)};
  return {{.code = IssueCode::gone, .text = "no failure is recorded any more", .coordinate = issue.coordinate}};
}

Issues diagnose_for_gradle(const DiagnosisContext& context, const LoggedFailure& failure) {
  const Artifact& artifact = *failure.subject;
  const os::NativePath folder = context.root() / folder_of(artifact.group, artifact.id, artifact.version);
  Issue issue = advise(failure);
  if (os::is_file(folder / failure.word)) {
    return {{.code = IssueCode::gone, .text = "it is here now", .coordinate = issue.coordinate}};
  }
  issue.log_only = !os::is_file(folder / file_name_of({"", artifact.id, artifact.version, "pom"}));
  if (!issue.log_only)
    issue.fixes.push_back(
        {fix::Evict{fix::Evict::What::downloaded, pattern_of(artifact)}, "to make Gradle look further"});
  return {issue};
}

}  // namespace

Issues diagnose_subject(const DiagnosisContext& context, const LoggedFailure& failure) {
  const Artifact& subject = *failure.subject;
  const bool is_masked = has(to_string(subject), "***");
  if (is_masked || failure.symptom == Symptom::system_path) {
    Issue issue = advise(failure);
    issue.log_only = is_masked || os::is_file(os::NativePath(failure.path));
    return {issue};
  }
  if (failure.symptom == Symptom::gradle_missing) return diagnose_for_gradle(context, failure);
  if (!is_metadata(subject)) return diagnose_artifact(context, failure, 0);
  if (failure.symptom != Symptom::no_version) return diagnose_metadata(context, failure);
  // A plugin without a version gets the newest release.
  LoggedFailure newest = failure;
  newest.subject = Artifact{subject.group, subject.id, "RELEASE"};
  return diagnose_artifact(context, newest, 0);
}

}  // namespace m2doctor
