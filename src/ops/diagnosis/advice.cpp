// What each failure means and what would help, based only on the log. `advise` is declared in context.hpp.

#include <fmt/format.h>

#include "maven/format/url.hpp"
#include "ops/diagnosis/context.hpp"
#include "ops/log/coordinates.hpp"

namespace m2doctor {
namespace {

/// In the texts, `{id}` is the repository, `{host}` is its host, and `{word}` is `LoggedFailure::word`.
template <typename Key>
struct Explanation {
  Key key;
  IssueCode code;
  std::string_view text;
  std::string_view advice;  ///< If there is an action, this is its condition.
  std::optional<fix::Action> action = {};
};

/// The last row is used for a key that has none.
template <typename Key>
Issue look_up(const std::vector<Explanation<Key>>& table, Key key, const LoggedFailure& failure) {
  const auto& row = *std::ranges::find(table.begin(), table.end() - 1, key, &Explanation<Key>::key);
  const std::string host = host_of(failure.repository.url);
  const std::string id = failure.repository.id.empty() ? "the repository" : failure.repository.id;
  const auto fill = [&](std::string_view text) {
    return fmt::format(fmt::runtime(text), fmt::arg("id", id), fmt::arg("host", host.empty() ? id : host),
                       fmt::arg("word", failure.word));
  };
  return {row.code, fill(row.text), {row.action ? Fix{*row.action, fill(row.advice)} : advice(fill(row.advice))}};
}

Issue explain_transfer_problem(const LoggedFailure& failure) {
  using enum TransferProblem;
  // clang-format off
  static const std::vector<Explanation<TransferProblem>> table{
      {blocked, IssueCode::blocked_mirror, "Maven blocks the repository, because its URL uses plain http",
       "give it an https URL, or a mirror of its own in settings.xml"},
      {no_connector, IssueCode::unsupported_layout, "Maven has no connector for the layout or protocol of {id}",
       "use a repository with the default layout, or add the extension that reads this one"},
      {partial_download, IssueCode::local_disk, "two threads or builds downloaded the same file at the same time",
       "build without -T, or use Maven 3.9 or later"},
      {local_disk, IssueCode::local_disk, "the download could not be written to the local repository",
       "if the disk is not full", fix::Examine{fix::Examine::With::check}},
      {checksum, IssueCode::bad_download, "the file that {id} sent does not match its checksum",
       "correct the URL or the proxy, or have the file deployed again"},
      {credentials, IssueCode::missing_credentials, "{id} requires credentials, and got none that it accepts",
       "add a <server> with the id {id} to settings.xml"},
      {proxy_credentials, IssueCode::proxy_credentials, "the proxy requires credentials",
       "give <proxy> in settings.xml a username and a password"},
      {forbidden, IssueCode::forbidden, "{id} refuses access",
       "check that the <server> with the id {id} may read it, and that the reply is not from a proxy or firewall"},
      {rate_limit, IssueCode::rate_limited, "{id} has received too many requests",
       "wait; then keep the local repository between builds, or use a mirror of your own"},
      {https_required, IssueCode::https_required, "{id} no longer serves plain http",
       "give it an https URL, also under <pluginRepositories>"},
      {server_error, IssueCode::server_error, "{id} answered with an error",
       "try again later, or contact the administrator of {host}"},
      {tls, IssueCode::tls, "Java could not set up TLS with {host}",
       "check the clock, the age of the JDK, and its trust store, which may lack a proxy's certificate"},
      {host, IssueCode::unknown_host, "the name {host} could not be looked up",
       "check the URL of {id}, the network or VPN, and <proxy> in settings.xml"},
      {network, IssueCode::network, "{host} could not be reached",
       "check the URL of {id}, the network or VPN, and <proxy> in settings.xml"},
      {unknown, IssueCode::transfer_error, "the transfer from {id} failed", "", fix::RunMaven{fix::RunMaven::To::show_errors}},
  };
  // clang-format on
  Issue issue = look_up(table, failure.transfer_problem, failure);
  std::string_view detail = failure.detail;
  // The failure names the blocking mirror. Only Maven's message names the blocked repository.
  if (strip_prefix(detail, "Blocked mirror for repositories: [")) {
    issue.text =
        fmt::format("Maven blocks {}), because its URL uses plain http", detail.substr(0, detail.find_first_of(",)")));
  } else if (!detail.empty()) {
    issue.text += fmt::format(" ({})", detail);
  }
  return issue;
}

Issue explain_symptom(const LoggedFailure& failure) {
  using enum Symptom;
  using enum fix::RunMaven::To;
  using fix::RunMaven;
  static const fix::Examine repair{fix::Examine::With::repair};
  // clang-format off
  static const std::vector<Explanation<Symptom>> table{
      {not_found_cached, IssueCode::not_found_cached,
       "Maven has cached that {id} did not have it, and does not try again yet", "", RunMaven{update}},
      {not_found, IssueCode::not_found, "{id} does not have it",
       "check the coordinate, declare the repository that has it, or install it from its project"},
      {offline, IssueCode::offline, "Maven is offline, and has no copy that it may use",
       "run the same goals online once, with the same Maven and settings; dependency:go-offline misses what plugins download later"},
      {no_version, IssueCode::no_version, "no repository's metadata lists a matching version",
       "check the range, and that a repository with such a version is declared; or use a fixed version"},
      {invalid_pom, IssueCode::invalid_pom, "its POM is invalid, so its transitive dependencies are left out", "", RunMaven{debug}},
      {gradle_missing, IssueCode::gradle_maven_local,
       "Gradle found only its POM in mavenLocal(), and does not look further for the file itself",
       "put mavenLocal() last, or remove it"},
      {system_path, IssueCode::system_path, "the file of a system dependency is not at its <systemPath>",
       "correct the path; tools.jar was removed in Java 9"},
      {damaged, IssueCode::damaged_file, "the build could not read this file", "on the machine that ran the build", repair},
      {not_writable, IssueCode::not_writable, "the build could not write here",
       "make the build's user the owner of the local repository; sudo or a container may have changed the owner"},
      {move_refused, IssueCode::move_refused,
       "Windows refused to replace a file that another program had open, and Maven 3.9.0 does not retry",
       "use a later Maven, and exclude the local repository from virus scanning"},
      {no_folder, IssueCode::unsafe_repository_id, "Maven could not create the folder for a tracking file",
       "give each repository a plain id, without `:` or `/`, and check that the local repository is writable"},
      {no_local_repository, IssueCode::no_local_repository,
       "Maven could not create its local repository; Java takes the home folder from the account, not from HOME",
       "", RunMaven{use_other_local_repository}},
      {tycho_index, IssueCode::tycho_index, "Tycho's own index lists a bundle that no longer exists",
       "delete .meta/p2-artifacts.properties in the local repository; Tycho writes a new one"},
      {checksum, IssueCode::bad_download, "a download does not match its checksum, and Maven only warned",
       "after correcting the URL or the proxy", repair},
      {filtered, IssueCode::filtered, "a filter stops Maven from requesting {word} from {id}",
       "if you cannot correct the prefixes file of {id} or allow the group", RunMaven{skip_prefixes_filter}},
      {no_plugin_prefix, IssueCode::no_plugin_prefix, "no plugin group's metadata lists the prefix `{word}`",
       "write the goal as group:artifact:goal, or add its group to <pluginGroups> in settings.xml"},
      {lock_timeout, IssueCode::lock_timeout, "Maven waited too long for a lock that another thread or build held",
       "if building with -T1 is too slow", RunMaven{wait_longer_for_locks}},
      {broken_escape, IssueCode::damaged_file, "a properties file has an invalid \\u escape, and Java does not say which file",
       "on the machine that ran the build", repair},
      {broken_archive, IssueCode::damaged_file, "an archive is corrupt, and the log does not give its path",
       "on the machine that ran the build", repair},
      {affected, IssueCode::unresolved, "it or one of its dependencies could not be resolved", "", RunMaven{show_errors}},
      {unresolved, IssueCode::unresolved, "it could not be resolved, and the log does not say why", "", RunMaven{update_and_show_errors}},
  };
  // clang-format on
  return look_up(table, failure.symptom, failure);
}

Issue advise_on_placeholder(const Artifact& subject) {
  const std::string coordinate = to_string(subject);
  const auto start = coordinate.find("${");
  if (start == std::string::npos) {
    return {IssueCode::version_missing,
            "it has no version, so an IDE shows `unknown`",
            {advice("give it a version in the POM, or in dependencyManagement")}};
  }
  const std::string property = coordinate.substr(start, coordinate.find('}', start) + 1 - start);
  const bool is_ci_friendly = contains(Strings{"${revision}", "${sha1}", "${changelist}"}, property);
  return {IssueCode::unresolved_property,
          fmt::format("{} has no value here, so no repository can have it", property),
          {advice(is_ci_friendly
                      ? "add flatten-maven-plugin to the project that declares it, and install or deploy that again"
                      : "define the property, or activate the profile or extension that defines it")}};
}

}  // namespace

bool is_placeholder(const Artifact& subject) {
  return has(to_string(subject), "${") || subject.version == "unknown" || subject.version == "<unknown>";
}

Issue advise(const LoggedFailure& failure) {
  Issue issue =
      failure.symptom == Symptom::transfer_failed ? explain_transfer_problem(failure) : explain_symptom(failure);
  if (failure.subject && is_placeholder(*failure.subject)) issue = advise_on_placeholder(*failure.subject);
  if (failure.subject) issue.coordinate = coordinate_of(*failure.subject);
  if (failure.symptom == Symptom::no_plugin_prefix) issue.coordinate = failure.word;
  issue.source = {failure.path};
  return issue;
}

Issue advise_from_log(const LoggedFailure& failure) {
  Issue issue = advise(failure);
  issue.log_only = true;
  return issue;
}

}  // namespace m2doctor
