#include "health/diagnosis.hpp"

#include <array>
#include <map>
#include <set>

#include "base/path.hpp"
#include "health/advice.hpp"
#include "health/inquiry.hpp"
#include "health/log/coordinates.hpp"
#include "health/log/paths.hpp"

namespace m2doctor {
namespace {

/// What the log shows of the run outweighs what we were told about it.
Configuration as_in_log(Configuration config, const Log& log) {
  if (log.shows(Fact::offline) && !config.offline) config.offline = Place{"the log's run"};
  if (log.shows(Fact::embedded)) config.caches_transfer_errors = true;
  return config;
}

std::string find_other_repository(const Inquiry& inquiry) {
  Strings places = inquiry.log.local_repositories;
  for (const auto& complaint : inquiry.log.complaints) {
    if (complaint.symptom == Symptom::damaged && looks_like_repository_file(complaint.path))
      places.push_back(complaint.path);
  }
  const auto is_ours = [&](const std::string& place) { return inquiry.is_in_a_root(place); };
  return places.empty() || std::ranges::any_of(places, is_ours) ? "" : places.front();
}

/// These have many other causes, so only a damaged file that is found makes a problem of them.
bool is_only_a_suspicion(const Complaint& complaint) {
  return contains(std::array{Symptom::named, Symptom::unreadable_class, Symptom::parser_crash}, complaint.symptom);
}

/// These say that something failed, but they are worth a report only if nothing else tells why.
bool is_vague(const Complaint& complaint) {
  using enum Symptom;
  if (complaint.subject && is_metadata(*complaint.subject)) return complaint.symptom == not_found;
  return contains(std::array{affected, invalid_pom, broken_archive, unreadable_class, parser_crash},
                  complaint.symptom) ||
         (complaint.symptom == no_version && !complaint.subject);
}

Problems judge_by_log(const Complaint& complaint) {
  if (is_only_a_suspicion(complaint)) return {};
  Problem problem = advise(complaint);
  problem.log_only = true;
  return {problem};
}

Problems judge(const Inquiry& inquiry, const Complaint& complaint) {
  if (complaint.subject) return judge_subject(inquiry, complaint);
  return complaint.path.empty() ? judge_unnamed(inquiry, complaint) : judge_file(inquiry, complaint);
}

bool is_confirmed(const Problem& problem) {
  return problem.stands() && !problem.log_only && problem.cause != Culprit{Cause::unresolved} &&
         problem.cause != Culprit{Cause::invalid_pom};
}

/// `group:artifact`, or with `version` also the last part.
std::string names_in(const std::string& coordinate, bool version) {
  const Strings parts = split(coordinate, ':');
  if (parts.size() < 3) return coordinate;
  return parts[0] + ":" + parts[1] + (version ? ":" + base_version(parts.back()) : "");
}

void merge_into(Problem& kept, const Problem& other) {
  for (const auto& mend : other.mends) add_once(kept.mends, mend);
}

/// A version's POM, its metadata and its jar fail for one reason, and the jar is what people asked for.
Problems without_repeats(Problems problems) {
  const auto is_companion = [](const Problem& each) {
    return has(each.coordinate, ":pom:") || std::ranges::count(each.coordinate, ':') < 3;
  };
  std::ranges::stable_sort(problems, {}, is_companion);
  std::map<std::pair<Culprit, std::string>, std::size_t> seen;
  std::set<std::string> explained;
  for (const auto& problem : problems) {
    if (problem.stands() && problem.cause != Culprit{Cause::unresolved})
      explained.insert(names_in(problem.coordinate, true));
  }
  Problems kept;
  for (auto& problem : problems) {
    const std::string version = names_in(problem.coordinate, true);
    const bool says_little = !problem.stands() || problem.cause == Culprit{Cause::unresolved};
    if (says_little && !version.empty() && explained.contains(version)) continue;
    const bool by_file = problem.coordinate.empty() || std::holds_alternative<Flaw>(problem.cause);
    const std::string key = by_file && !problem.path.empty() ? problem.path : version;
    const auto [place, is_new] = seen.try_emplace({problem.cause, key}, kept.size());
    if (is_new || !(by_file || is_companion(problem) || problem.coordinate == kept[place->second].coordinate)) {
      kept.push_back(std::move(problem));
    } else {
      merge_into(kept[place->second], problem);
    }
  }
  return kept;
}

/// No version can be chosen, and no plugin's prefix looked up, without the metadata.
void drop_consequences(Problems& problems) {
  std::set<std::string> without_metadata;
  bool group_failed = false;
  for (const auto& problem : problems) {
    if (problem.cause >= Culprit{Cause::not_found_cached} || problem.coordinate.empty()) continue;
    without_metadata.insert(names_in(problem.coordinate, false));
    group_failed = group_failed || !has(problem.coordinate, ":");
  }
  std::erase_if(problems, [&](const Problem& problem) {
    if (problem.cause == Culprit{Cause::no_plugin_prefix}) return group_failed;
    const bool lacks_version =
        contains(std::array<Culprit, 2>{Cause::no_version, Cause::stale_metadata}, problem.cause);
    return lacks_version && without_metadata.contains(names_in(problem.coordinate, false));
  });
}

/// The whole repository is searched only if the files that the log names do not explain it.
bool needs_no_search(const Complaint& complaint, const Problems& found, const Log& log) {
  const auto has_flaw = [&](Flaw flaw) { return std::ranges::count(found, Culprit{flaw}, &Problem::cause) != 0; };
  if (is_only_a_suspicion(complaint)) return !found.empty() || log.shows(Fact::passed);
  if (complaint.symptom != Symptom::broken_archive) return false;
  const auto names_an_archive = [](const Complaint& each) {
    return each.symptom == Symptom::damaged && each.path.ends_with("ar");
  };
  return has_flaw(Flaw::corrupt_archive) || std::ranges::any_of(log.complaints, names_an_archive);
}

}  // namespace

Strings spellings_of_roots(const Configuration& config) {
  Strings spellings;
  for (const auto& root : config.local.roots) {
    add_once(spellings, root);
    add_once(spellings, os::real_path(root).value_or(root));
  }
  return spellings;
}

Diagnosis diagnose(const Log& log, Configuration config, const Resources& resources, Time now) {
  const Inquiry inquiry(log, as_in_log(std::move(config), log), resources, now);
  Diagnosis diagnosis{.other_repository = find_other_repository(inquiry)};
  const auto problems_of = [&](const Complaint& complaint) {
    return diagnosis.other_repository.empty() ? judge(inquiry, complaint) : judge_by_log(complaint);
  };
  Problems problems;
  for (const auto& complaint : log.complaints) {
    if (!is_vague(complaint)) std::ranges::move(problems_of(complaint), std::back_inserter(problems));
  }
  Problems last_resort;
  for (const auto& complaint : log.complaints) {
    if (!is_vague(complaint) || needs_no_search(complaint, problems, log)) continue;
    for (auto& problem : problems_of(complaint)) {
      const bool counts = is_confirmed(problem) || complaint.symptom == Symptom::broken_archive;
      (counts ? problems : last_resort).push_back(std::move(problem));
    }
  }
  diagnosis.problems = without_repeats(std::move(problems.empty() ? last_resort : problems));
  drop_consequences(diagnosis.problems);
  std::ranges::stable_sort(diagnosis.problems, {}, &Problem::cause);
  return diagnosis;
}

}  // namespace m2doctor
