#include "ops/diagnosis/diagnosis.hpp"

#include <array>
#include <map>
#include <set>

#include "ops/diagnosis/context.hpp"
#include "ops/log/coordinates.hpp"
#include "ops/log/paths.hpp"

namespace m2doctor {
namespace {

/// What the log shows about its build overrides our own flags.
Configuration as_in_log(Configuration config, const Log& log) {
  if (log.shows(Fact::offline) && !config.offline) config.offline = Location{"the build in the log"};
  if (log.shows(Fact::embedded)) config.caches_transfer_errors = true;
  return config;
}

std::string find_other_repository(const DiagnosisContext& context) {
  Strings paths = context.log.local_repositories;
  for (const auto& failure : context.log.failures) {
    if (failure.symptom == Symptom::damaged && looks_like_repository_file(failure.path)) paths.push_back(failure.path);
  }
  const auto is_ours = [&](const std::string& path) { return context.is_in_a_root(os::NativePath(path)); };
  return paths.empty() || std::ranges::any_of(paths, is_ours) ? "" : paths.front();
}

/// These have many other causes, so they are only reported if a corrupt file is found.
bool needs_confirmation(const LoggedFailure& failure) {
  return contains(std::array{Symptom::named, Symptom::unreadable_class, Symptom::parser_crash}, failure.symptom);
}

/// These only say that something failed, so they are reported only if nothing else says why.
bool is_vague(const LoggedFailure& failure) {
  using enum Symptom;
  if (failure.subject && is_metadata(*failure.subject)) return failure.symptom == not_found;
  return contains(std::array{affected, invalid_pom, broken_archive, unreadable_class, parser_crash}, failure.symptom) ||
         (failure.symptom == no_version && !failure.subject);
}

Issues diagnose_failure(const DiagnosisContext& context, const LoggedFailure& failure, bool is_our_repository) {
  if (!is_our_repository) return needs_confirmation(failure) ? Issues{} : Issues{advise_from_log(failure)};
  if (failure.subject) return diagnose_subject(context, failure);
  return failure.path.empty() ? diagnose_unnamed(context, failure) : diagnose_file(context, failure);
}

bool is_confirmed(const Issue& issue) {
  return issue.is_current() && !issue.log_only && issue.code != IssueCode::unresolved &&
         issue.code != IssueCode::invalid_pom;
}

/// `group:artifact` or `group:artifact:version`, without the extension and the classifier.
std::string names_in(const std::string& coordinate, bool with_version) {
  const Strings parts = split(coordinate, ':');
  if (parts.size() < 3) return coordinate;
  return parts[0] + ":" + parts[1] + (with_version ? ":" + base_version(parts.back()) : "");
}

/// The POM, the metadata and the jar of a version fail for the same reason. The issue about the jar is kept,
/// and gets the automatic fixes of the others.
Issues without_duplicates(Issues issues) {
  const auto is_companion = [](const Issue& each) {
    return has(each.coordinate, ":pom:") || std::ranges::count(each.coordinate, ':') < 3;
  };
  std::ranges::stable_sort(issues, {}, is_companion);
  std::map<std::pair<IssueCode, std::string>, std::size_t> seen;
  std::set<std::string> explained;
  for (const auto& issue : issues) {
    if (issue.is_current() && issue.code != IssueCode::unresolved) explained.insert(names_in(issue.coordinate, true));
  }
  Issues kept;
  for (auto& issue : issues) {
    const std::string version = names_in(issue.coordinate, true);
    const bool says_little = !issue.is_current() || issue.code == IssueCode::unresolved;
    if (says_little && !version.empty() && explained.contains(version)) continue;
    const bool by_file = issue.coordinate.empty() || is_about_a_file(issue.code);
    const std::string key = by_file && !issue.source.file.empty() ? issue.source.file : version;
    const auto [position, is_new] = seen.try_emplace({issue.code, key}, kept.size());
    if (is_new || !(by_file || is_companion(issue) || issue.coordinate == kept[position->second].coordinate)) {
      kept.push_back(std::move(issue));
    } else {
      append(kept[position->second].fixes, copy_where(issue.fixes, &Fix::automatic));
    }
  }
  return kept;
}

/// Without metadata, Maven cannot choose a version or look up a plugin prefix. Those failures are only consequences.
void drop_consequences(Issues& issues) {
  std::set<std::string> without_metadata;
  bool group_failed = false;
  for (const auto& issue : issues) {
    if (issue.code >= IssueCode::not_found_cached || issue.coordinate.empty()) continue;
    without_metadata.insert(names_in(issue.coordinate, false));
    group_failed = group_failed || !has(issue.coordinate, ":");
  }
  std::erase_if(issues, [&](const Issue& issue) {
    if (issue.code == IssueCode::no_plugin_prefix) return group_failed;
    const bool lacks_version = issue.code == IssueCode::no_version || issue.code == IssueCode::stale_metadata;
    return lacks_version && without_metadata.contains(names_in(issue.coordinate, false));
  });
}

/// The whole repository is searched only if the files that the log names do not explain it.
bool needs_no_search(const LoggedFailure& failure, const Issues& found, const Log& log) {
  if (needs_confirmation(failure)) return !found.empty() || log.shows(Fact::passed);
  if (failure.symptom != Symptom::broken_archive) return false;
  const auto names_an_archive = [](const LoggedFailure& each) {
    return each.symptom == Symptom::damaged && each.path.ends_with("ar");
  };
  return contains_by(found, &Issue::code, IssueCode::corrupt_archive) ||
         std::ranges::any_of(log.failures, names_an_archive);
}

}  // namespace

Strings spellings_of_roots(const Configuration& config) {
  Strings spellings;
  for (const auto& root : config.local.roots) {
    add_once(spellings, root.str());
    add_once(spellings, os::real_path_or_same(root).str());
  }
  return spellings;
}

Diagnosis diagnose(const Log& log, Configuration config, const DiagnosisSources& sources, Time now) {
  const DiagnosisContext context(log, as_in_log(std::move(config), log), sources, now);
  Diagnosis diagnosis{.other_repository = find_other_repository(context)};
  const bool is_ours = diagnosis.other_repository.empty();
  Issues issues;
  for (const auto& failure : log.failures) {
    if (!is_vague(failure)) append(issues, diagnose_failure(context, failure, is_ours));
  }
  Issues last_resort;
  for (const auto& failure : log.failures) {
    if (!is_vague(failure) || needs_no_search(failure, issues, log)) continue;
    for (auto& issue : diagnose_failure(context, failure, is_ours)) {
      const bool is_cause = is_confirmed(issue) || failure.symptom == Symptom::broken_archive;
      (is_cause ? issues : last_resort).push_back(std::move(issue));
    }
  }
  diagnosis.issues = without_duplicates(std::move(issues.empty() ? last_resort : issues));
  drop_consequences(diagnosis.issues);
  std::ranges::stable_sort(diagnosis.issues, {}, &Issue::code);
  return diagnosis;
}

}  // namespace m2doctor
