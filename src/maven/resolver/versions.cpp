#include "maven/resolver/versions.hpp"

#include <fmt/format.h>

#include <set>

#include "maven/format/file_name.hpp"
#include "maven/format/tracking.hpp"
#include "maven/resolver/fixes.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

/// A version that one metadata file names.
struct VersionCandidate {
  std::string version, timestamp;
  const MetadataSource* source;
  std::string_view element;

  [[nodiscard]] Evidence evidence() const { return {{source->file.str()}, std::string(element)}; }
};

/// Clocks can differ by this much without anything being wrong.
constexpr Duration clock_tolerance = std::chrono::minutes{5};

void add_warning(Session& session, IssueCode code, std::string text, Evidence evidence) {
  session.answer.warnings.push_back(
      {code, std::move(text), {}, Severity::warning, std::move(evidence.location), std::move(evidence.key)});
}

void warn_of_hidden_build(Session& session, const Artifact& artifact, const VersionCandidate& install,
                          const VersionCandidate& remote) {
  // An installed file keeps the time at which it was built, while its metadata says when it was installed.
  const auto built = session.files.modified(install.source->file.parent() / file_name_of(artifact));
  const auto deployed = parse_timestamp(remote.timestamp);
  const bool newer = built && deployed && *deployed > *built;
  add_warning(
      session, newer ? IssueCode::install_hides_newer_build : IssueCode::install_hides_build,
      fmt::format("the installed snapshot hides {}build {} from {}, even with -U, because it was installed later",
                  newer ? "the newer " : "", remote.version, remote.source->name()),
      remote.evidence());
  session.answer.fixes.push_back({fix::Evict{fix::Evict::What::installed, pattern_of(artifact)},
                                  fmt::format("to use the build from {}", remote.source->name())});
}

void warn_of_lower_build_number(Session& session, const Artifact& artifact, const VersionCandidate& winner) try {
  const auto number_of = [](std::string_view version) {
    const auto build = parse_snapshot_build(version);
    return build ? parse_integer(build->number).value_or(0) : 0;
  };
  const os::NativePath tracking_file = winner.source->file.parent() / session.config.local.tracking_file;
  const Properties tracking = session.read_properties(tracking_file);
  std::string highest = winner.version;
  Evidence evidence;
  for (const auto& entry : tracking.entries()) {
    // Each repository counts its own builds.
    const auto origin = parse_origin(entry.key);
    if (!origin || !session.config.local.accepts_key(origin->repository_key, *winner.source->repository)) continue;
    const auto name = parse_artifact_name(origin->file, artifact.id, artifact.version);
    if (!name || number_of(name->version) <= number_of(highest)) continue;
    highest = name->version;
    evidence = {{tracking_file.str(), entry.line}, entry.key};
  }
  if (highest == winner.version) return;
  add_warning(
      session, IssueCode::build_number_went_back,
      fmt::format("{} now names build {}, but {} was downloaded from it earlier: its metadata was reset or restored",
                  winner.source->name(), winner.version, highest),
      evidence);
} catch (const Error&) {
  return;  // If Maven fails on the tracking file, a later step reports it.
}

/// An installed snapshot that hides a deployed one, or a repository whose build number went down.
void warn_of_snapshot(Session& session, const Artifact& artifact, const VersionCandidate& winner,
                      const std::vector<VersionCandidate>& candidates) {
  if (winner.source->repository != nullptr) return warn_of_lower_build_number(session, artifact, winner);
  const VersionCandidate* newest = nullptr;
  for (const auto& candidate : candidates) {
    if (candidate.source->repository != nullptr && (newest == nullptr || candidate.timestamp > newest->timestamp))
      newest = &candidate;
  }
  if (newest != nullptr) warn_of_hidden_build(session, artifact, winner, *newest);
}

/// A `RELEASE` or `LATEST` below another listed version.
void warn_if_not_highest(Session& session, const Artifact& artifact, const VersionCandidate& winner,
                         const std::vector<MetadataSource>& sources) {
  const VersionOrder order = session.release().version_order;
  Version highest(winner.version, order);
  const MetadataSource* lister = nullptr;
  for (const auto& source : sources) {
    for (const auto& text : source.metadata.versions) {
      const bool eligible = winner.element == "latest" || !is_snapshot(text);
      if (Version version(text, order); eligible && version > highest) {
        highest = std::move(version);
        lister = &source;
      }
    }
  }
  if (lister == nullptr) return;
  add_warning(session, IssueCode::not_the_highest_version,
              fmt::format("{} is {}, the last version published, although {} is higher", artifact.version,
                          winner.version, highest.text()),
              {{lister->file.str()}, "versions"});
}

/// Maven compares timestamps as text. If two are equal, the first wins.
void keep_newest(std::optional<VersionCandidate>& best, VersionCandidate candidate) {
  if (!candidate.version.empty() && (!best || candidate.timestamp > best->timestamp)) best = std::move(candidate);
}

ChosenVersion accept(Session& session, const VersionCandidate& candidate, const MetadataSources& found,
                     std::string_view what) {
  const auto time = parse_timestamp(candidate.timestamp);
  const auto text =
      fmt::format("{}{} is {}, according to {}{}", found.awaits_reply ? "unless the server has newer metadata, " : "",
                  what, candidate.version, found.sources.size() > 1 ? "the newest metadata" : "its metadata",
                  time ? fmt::format(" (updated {})", os::format_when(*time, session.now)) : "");
  session.add(Reason::version_chosen, candidate.source->name(), text, candidate.evidence());
  warn_of_future_time(session, time, candidate.evidence());
  return {candidate.version, candidate.source->repository, found.awaits_reply};
}

/// If the installed metadata has a build number, it came from a remote repository with the id `local`. Maven then
/// keeps only its date.
void repair_installed(MetadataSources& found) {
  if (found.sources.empty() || found.sources.front().repository != nullptr) return;
  Metadata& metadata = found.sources.front().metadata;
  if (metadata.snapshot && metadata.snapshot->build_number > 0) {
    metadata = {.last_updated = metadata.last_updated, .snapshot = Metadata::Snapshot{}};
  }
}

/// The newest entry for this classifier and extension.
void add_listed(const MetadataSource& source, const Artifact& artifact, std::optional<VersionCandidate>& best) {
  for (const auto& each : source.metadata.snapshot_versions) {
    if (each.classifier != artifact.classifier || each.extension != artifact.extension) continue;
    keep_newest(best, {each.version, each.updated, &source, "snapshotVersion"});
  }
}

/// Metadata from Maven 2 has no `<snapshotVersions>`, and names one build for all of a version's files.
void add_old_form(const MetadataSource& source, const Artifact& artifact, std::optional<VersionCandidate>& best) {
  const auto& snapshot = source.metadata.snapshot;
  if (!snapshot || !source.metadata.snapshot_versions.empty()) return;
  std::string_view head = artifact.version;
  strip_suffix(head, "SNAPSHOT");
  const bool names_build = snapshot->timestamp && snapshot->build_number > 0;
  keep_newest(best, {names_build ? fmt::format("{}{}-{}", head, *snapshot->timestamp, snapshot->build_number)
                                 : artifact.version,
                     source.metadata.last_updated, &source, "snapshot"});
}

ChosenVersion choose_snapshot(Session& session, Filters& filters, const Artifact& artifact,
                              const RemoteList& repositories) {
  auto found = gather_metadata(
      session, filters,
      {artifact.group, folder_of(artifact.group, artifact.id, artifact.version), Scope::snapshots, true}, repositories);
  repair_installed(found);
  std::optional<VersionCandidate> listed_best;
  std::optional<VersionCandidate> old_best;
  std::vector<VersionCandidate> candidates;
  for (const auto& source : found.sources) {
    std::optional<VersionCandidate> own;
    add_listed(source, artifact, own);
    if (own) keep_newest(listed_best, *own);
    add_old_form(source, artifact, old_best);
    add_old_form(source, artifact, own);
    if (own) candidates.push_back(*own);
  }
  const bool old_form_wins = !listed_best || (old_best && old_best->timestamp > listed_best->timestamp);
  const auto& best = old_form_wins ? old_best : listed_best;
  if (!best) return {artifact.version, std::nullopt, found.awaits_reply};
  warn_of_snapshot(session, artifact, *best, candidates);
  return accept(session, *best, found,
                best->source->repository == nullptr ? "the installed version" : "the current build");
}

std::optional<VersionCandidate> newest_named(const MetadataSources& found, std::string Metadata::*field,
                                             std::string_view element) {
  std::optional<VersionCandidate> best;
  for (const auto& source : found.sources)
    keep_newest(best, {source.metadata.*field, source.metadata.last_updated, &source, element});
  return best;
}

ChosenVersion choose_named(Session& session, Filters& filters, const Artifact& artifact,
                           const RemoteList& repositories) {
  const bool latest = artifact.version == "LATEST";
  auto found = gather_metadata(
      session, filters,
      {artifact.group, folder_of(artifact.group, artifact.id), latest ? Scope::both : Scope::releases, true},
      repositories);
  repair_installed(found);
  auto best = latest ? newest_named(found, &Metadata::latest, "latest") : std::nullopt;
  if (!best) best = newest_named(found, &Metadata::release, "release");
  if (!best) return {.awaits_reply = found.awaits_reply};
  warn_if_not_highest(session, artifact, *best, found.sources);
  ChosenVersion chosen = accept(session, *best, found, artifact.version);
  if (!latest || !chosen.version.ends_with("SNAPSHOT") || found.awaits_reply) return chosen;
  const auto* winner = best->source->repository;
  return choose_snapshot(session, filters, artifact.with_version(chosen.version),
                         winner == nullptr ? repositories : RemoteList{winner});
}

Scope scope_of_range(const Session& session, const VersionRange& range) {
  const auto nature = lower(session.config.properties.value("maven.versionRangeResolutionNature").value_or(""));
  if (!session.release().range_has_nature) return Scope::both;
  if (nature == "auto") {
    const auto names_snapshot = [](const auto& bound) { return bound && is_snapshot(bound->version.text()); };
    return names_snapshot(range.intervals.front().lower) || names_snapshot(range.intervals.back().upper)
               ? Scope::both
               : Scope::releases;
  }
  return nature == "release" ? Scope::releases : nature == "snapshot" ? Scope::snapshots : Scope::both;
}

bool is_allowed_in_range(const Session& session, const MetadataSource& source, const std::string& version) {
  const bool snapshot = is_snapshot(version) || lower(version).ends_with("snapshot");
  return source.repository == nullptr || !session.release().range_obeys_policies ||
         source.repository->policy(snapshot ? Nature::snapshots : Nature::releases).enabled;
}

}  // namespace

void warn_of_future_time(Session& session, std::optional<Time> time, const Evidence& evidence) {
  if (!time || *time <= session.now + clock_tolerance) return;
  const auto is_same = [&](const Issue& warning) {
    return warning.source.file == evidence.location.file && warning.code == IssueCode::future_stamp;
  };
  if (std::ranges::any_of(session.answer.warnings, is_same)) return;
  add_warning(session, IssueCode::future_stamp,
              fmt::format("a timestamp is in the future ({}), so Maven treats it as the newest until then",
                          os::format_when(*time, session.now)),
              evidence);
}

ChosenVersion choose_version(Session& session, Filters& filters, const Artifact& artifact,
                             const RemoteList& repositories) {
  if (artifact.version == "RELEASE" || artifact.version == "LATEST")
    return choose_named(session, filters, artifact, repositories);
  if (artifact.version.ends_with("SNAPSHOT")) return choose_snapshot(session, filters, artifact, repositories);
  return {artifact.version};
}

std::vector<ListedVersion> list_in_range(Session& session, Filters& filters, const Artifact& artifact,
                                         const RemoteList& repositories, MetadataSources& found) {
  const VersionOrder order = session.release().version_order;
  const VersionRange range = parse_version_range(artifact.version, order);
  if (const auto only = range.only_version(); only && session.release().exact_range_needs_no_metadata)
    return {{*only, nullptr}};

  found = gather_metadata(
      session, filters, {artifact.group, folder_of(artifact.group, artifact.id), scope_of_range(session, range), false},
      repositories);
  std::vector<ListedVersion> listed;
  std::set<std::string_view> seen;
  for (const auto& source : found.sources) {
    for (const auto& text : source.metadata.versions) {
      if (!is_allowed_in_range(session, source, text) || !seen.insert(text).second) continue;
      if (Version version(text, order); range.contains(version)) listed.push_back({std::move(version), &source});
    }
  }
  std::ranges::stable_sort(listed, {}, &ListedVersion::version);
  return listed;
}

ChosenVersion choose_in_range(Session& session, Filters& filters, const Artifact& artifact,
                              const RemoteList& repositories) {
  MetadataSources found;
  const auto listed = list_in_range(session, filters, artifact, repositories, found);
  if (listed.empty()) return {.awaits_reply = found.awaits_reply};
  // If one version has two spellings, the first wins.
  const auto& [highest, lister] = *std::ranges::find(listed, listed.back().version, &ListedVersion::version);
  if (lister == nullptr) return {highest.text()};
  const auto text = fmt::format("{}{} is the highest listed version in the range",
                                found.awaits_reply ? "unless the server has newer metadata, " : "", highest.text());
  session.add(Reason::version_chosen, lister->name(), text, {{lister->file.str()}, "versions"});
  return {highest.text(), std::nullopt, found.awaits_reply};
}

}  // namespace m2doctor
