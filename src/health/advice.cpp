#include "health/advice.hpp"

#include <fmt/format.h>

#include <array>

#include "health/log/coordinates.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

/// In its texts, `{id}` is the repository, `{host}` its host, and `{word}` the complaint's.
template <typename Key>
struct Advice {
  Key key;
  Culprit cause;
  std::string_view text, fix, command = {};
};

// clang-format off
constexpr std::array<Advice<Obstacle>, 15> for_obstacles{{
    {Obstacle::blocked, Cause::blocked_mirror, "Maven blocks the repository, as it does any with a plain http address",
     "give it an https address, or a mirror of its own in settings.xml"},
    {Obstacle::no_connector, Cause::unsupported_layout, "Maven has no connector for the layout or protocol of {id}",
     "use a repository with the default layout, or add the extension that reads this one"},
    {Obstacle::partial_download, Cause::local_disk, "two downloads of one file got in each other's way",
     "build without -T, or use Maven 3.9 or later"},
    {Obstacle::local_disk, Cause::local_disk, "the download could not be written to the local repository",
     "see that the disk has room, and that the repository is yours to write", "m2doctor check"},
    {Obstacle::checksum, Cause::bad_download, "what {id} sent does not fit its checksum",
     "correct the address or the proxy, or have the file deployed again"},
    {Obstacle::credentials, Cause::missing_credentials, "{id} asks for credentials, and got none that it accepts",
     "add a <server> with the id {id} to settings.xml"},
    {Obstacle::proxy_credentials, Cause::proxy_credentials, "the proxy asks for credentials",
     "give <proxy> in settings.xml a username and a password"},
    {Obstacle::forbidden, Cause::forbidden, "{id} refuses access",
     "see that the <server> with the id {id} may read it, and that no proxy or firewall answers in its place"},
    {Obstacle::rate_limit, Cause::rate_limited, "{id} has had too many requests",
     "wait; then keep the local repository between builds, or use a mirror of your own"},
    {Obstacle::https_required, Cause::https_required, "{id} no longer serves plain http",
     "give it an https address, under pluginRepositories too"},
    {Obstacle::server_error, Cause::server_error, "{id} answered with an error",
     "try again later, or ask whoever runs {host}"},
    {Obstacle::tls, Cause::tls, "Java could not set up TLS with {host}",
     "check the clock, the JDK's age and its trust store, which may lack a proxy's certificate"},
    {Obstacle::host, Cause::unknown_host, "the name {host} could not be looked up",
     "check the address of {id}, the network or VPN, and <proxy> in settings.xml"},
    {Obstacle::network, Cause::network, "{host} could not be reached",
     "check the address of {id}, the network or VPN, and <proxy> in settings.xml"},
    {Obstacle::unknown, Cause::transfer_error, "the transfer from {id} failed", "to see why", "mvn -e"},
}};

constexpr std::array<Advice<Symptom>, 21> for_symptoms{{
    {Symptom::not_found_cached, Cause::not_found_cached,
     "Maven remembers that {id} did not have it, and does not ask again yet", "to ask again now", "mvn -U"},
    {Symptom::not_found, Cause::not_found, "{id} does not have it",
     "check the coordinate, declare the repository that has it, or install it from its project"},
    {Symptom::offline, Cause::offline, "Maven is offline, and has no copy that it may use",
     "run the same goals once online, with the same Maven and settings; go-offline misses what plugins fetch later"},
    {Symptom::no_version, Cause::no_version, "no repository's metadata lists a version that fits",
     "check the range, and that a repository with such a version is declared; or name one version"},
    {Symptom::invalid_pom, Cause::invalid_pom, "its POM is invalid, so its dependencies are left out",
     "to see what Maven objects to", "mvn -X"},
    {Symptom::gradle_missing, Cause::gradle_maven_local,
     "Gradle found its POM in mavenLocal() and stops there, though Maven never needed the file itself",
     "put mavenLocal() last, or drop it"},
    {Symptom::system_path, Cause::system_path, "a system dependency's file is not at its <systemPath>",
     "correct the path; tools.jar is gone since Java 9"},
    {Symptom::damaged, Cause::damaged_file, "the build could not read this file",
     "if it is in a local repository, run there", "m2doctor repair"},
    {Symptom::not_writable, Flaw::not_writable, "the build could not write here",
     "make the local repository the build user's own again, as after a build under sudo or in a container"},
    {Symptom::move_refused, Cause::move_refused,
     "Windows refused to replace a file that something else had open, which Maven 3.9.0 does not retry",
     "use a later Maven, and keep virus scanners out of the local repository"},
    {Symptom::no_folder, Cause::unsafe_repository_id, "a folder could not be made for a tracking file",
     "give each repository a plain id, without `:` or `/`, and see that the local repository can be written"},
    {Symptom::no_local_repository, Cause::no_local_repository,
     "Maven could not create its local repository; Java takes the home from the account, not from HOME",
     "name a folder that the build can write", "mvn -Dmaven.repo.local=DIR"},
    {Symptom::tycho_index, Cause::tycho_index, "Tycho's own index lists a bundle that is gone",
     "delete .meta/p2-artifacts.properties in the local repository; Tycho writes it anew"},
    {Symptom::checksum, Cause::bad_download, "a download does not fit its checksum, and Maven only warned",
     "correct the address or the proxy, and then look for what it kept", "m2doctor repair"},
    {Symptom::filtered, Cause::filtered, "a filter keeps Maven from asking {id} for {word}",
     "have the prefixes file of {id} corrected, or the group allowed; or switch that filter off",
     "mvn -Daether.remoteRepositoryFilter.prefixes=false"},
    {Symptom::no_plugin_prefix, Cause::no_plugin_prefix, "no plugin group's metadata knows the prefix `{word}`",
     "write the goal as group:artifact:goal, or add its group to <pluginGroups> in settings.xml"},
    {Symptom::lock_timeout, Cause::lock_timeout, "Maven waited too long for a lock that another thread or build held",
     "build with -T1, or wait longer", "mvn -Daether.syncContext.named.time=300"},
    {Symptom::broken_escape, Cause::damaged_file, "a properties file has a broken \\u escape, and Java does not say which",
     "to find and mend it, run where the build ran", "m2doctor repair"},
    {Symptom::broken_archive, Cause::damaged_file, "an archive is damaged, and the log does not give its path",
     "to find and mend it, run where the build ran", "m2doctor repair"},
    {Symptom::affected, Cause::unresolved, "it, or something that it needs, could not be resolved", "to see why", "mvn -e"},
    {Symptom::unresolved, Cause::unresolved, "it could not be resolved, and the log does not say why", "to see why", "mvn -e -U"},
}};
// clang-format on

/// The last row serves for a key that has none.
template <typename Key, std::size_t count>
Problem look_up(const std::array<Advice<Key>, count>& table, Key key, const Complaint& complaint) {
  const auto& advice = *std::ranges::find(table.begin(), table.end() - 1, key, &Advice<Key>::key);
  const std::string host = host_of(complaint.repository.url);
  const std::string id = complaint.repository.id.empty() ? "the repository" : complaint.repository.id;
  const auto fill = [&](std::string_view text) {
    return fmt::format(fmt::runtime(text), fmt::arg("id", id), fmt::arg("host", host.empty() ? id : host),
                       fmt::arg("word", complaint.word));
  };
  return {advice.cause, fill(advice.text), {{fill(advice.fix), std::string(advice.command)}}};
}

Problem advise_on_transfer(const Complaint& complaint) {
  Problem problem = look_up(for_obstacles, complaint.obstacle, complaint);
  std::string_view detail = complaint.detail;
  // The failure names the blocker, and only its text names the repository that was meant.
  if (strip_prefix(detail, "Blocked mirror for repositories: [")) {
    problem.text = fmt::format("Maven blocks {}), as it does any repository with a plain http address",
                               detail.substr(0, detail.find_first_of(",)")));
  } else if (!detail.empty()) {
    problem.text += fmt::format(" ({})", detail);
  }
  return problem;
}

Problem advise_on_nonsense(const Artifact& subject) {
  const std::string coordinate = to_string(subject);
  const auto start = coordinate.find("${");
  if (start == std::string::npos) {
    return {Cause::version_missing,
            "it has no version, and an IDE has put `unknown` in its place",
            {{"give it a version in the POM, or in dependencyManagement"}}};
  }
  const std::string property = coordinate.substr(start, coordinate.find('}', start) + 1 - start);
  const bool is_ci_friendly = contains(Strings{"${revision}", "${sha1}", "${changelist}"}, property.substr(0, 13));
  return {
      Flaw::unresolved_property,
      fmt::format("{} has no value here, so no repository can have it", property),
      {{is_ci_friendly ? "add flatten-maven-plugin to the project that declares it, and install or deploy that again"
                       : "define the property, or activate the profile or extension that does"}}};
}

}  // namespace

bool is_nonsense(const Artifact& subject) {
  return has(to_string(subject), "${") || subject.version == "unknown" || subject.version == "<unknown>";
}

Problem advise(const Complaint& complaint) {
  Problem problem = complaint.symptom == Symptom::transfer_failed ? advise_on_transfer(complaint)
                                                                  : look_up(for_symptoms, complaint.symptom, complaint);
  if (complaint.subject && is_nonsense(*complaint.subject)) problem = advise_on_nonsense(*complaint.subject);
  if (complaint.subject) problem.coordinate = coordinate_of(*complaint.subject);
  if (complaint.symptom == Symptom::no_plugin_prefix) problem.coordinate = complaint.word;
  problem.path = complaint.path;
  return problem;
}

}  // namespace m2doctor
