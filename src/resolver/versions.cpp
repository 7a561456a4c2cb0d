#include "resolver/versions.hpp"

#include <fmt/format.h>

#include <set>

#include "maven/version_range.hpp"
#include "resolver/traps.hpp"

namespace m2doctor {
namespace {

/// Stamps are compared as text, and the first of equals stays.
void keep_newest(std::optional<Offer>& best, Offer offer) {
  if (!offer.version.empty() && (!best || offer.stamp > best->stamp)) best = std::move(offer);
}

ChosenVersion accept(Session& session, const Offer& offer, const MetadataSources& found, std::string_view what) {
  const auto time = parse_stamp(offer.stamp);
  const auto text = fmt::format("{}{} is {}, by {}{}", found.awaits_reply ? "unless a reply changes it, " : "", what,
                                offer.version, found.sources.size() > 1 ? "the newest metadata" : "its metadata",
                                time ? fmt::format(" (stamped {})", format_when(*time, session.now)) : "");
  session.add({Reason::version_chosen, offer.source->name(), text, {{offer.source->file}, std::string(offer.element)}});
  warn_of_future_stamp(session, time, {{offer.source->file}, std::string(offer.element)});
  return {offer.version, offer.source->repository, found.awaits_reply};
}

/// Installed metadata with a build number was written by a remote named `local`. Maven keeps only its date.
void repair_installed(MetadataSources& found) {
  if (found.sources.empty() || found.sources.front().repository != nullptr) return;
  Metadata& metadata = found.sources.front().metadata;
  if (metadata.snapshot && metadata.snapshot->build_number > 0) {
    metadata = {.last_updated = metadata.last_updated, .snapshot = Metadata::Snapshot{}};
  }
}

/// The newest entry for this classifier and extension.
void offer_listed(const MetadataSource& source, const Artifact& artifact, std::optional<Offer>& best) {
  for (const auto& each : source.metadata.snapshot_versions) {
    if (each.classifier != artifact.classifier || each.extension != artifact.extension) continue;
    keep_newest(best, {each.version, each.updated, &source, "snapshotVersion"});
  }
}

/// The old form names one build for all of a version's files.
void offer_old_form(const MetadataSource& source, const Artifact& artifact, std::optional<Offer>& best) {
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
  std::optional<Offer> listed_best;
  std::optional<Offer> old_best;
  std::vector<Offer> offers;
  for (const auto& source : found.sources) {
    std::optional<Offer> own;
    offer_listed(source, artifact, own);
    if (own) keep_newest(listed_best, *own);
    offer_old_form(source, artifact, old_best);
    offer_old_form(source, artifact, own);
    if (own) offers.push_back(*own);
  }
  const bool old_form_wins = !listed_best || (old_best && old_best->stamp > listed_best->stamp);
  const auto& best = old_form_wins ? old_best : listed_best;
  if (!best) return {artifact.version, std::nullopt, found.awaits_reply};
  warn_of_snapshot_traps(session, artifact, *best, offers);
  return accept(session, *best, found, best->source->repository == nullptr ? "the install" : "the current build");
}

std::optional<Offer> newest_named(const MetadataSources& found, std::string Metadata::*field,
                                  std::string_view element) {
  std::optional<Offer> best;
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

bool counts_for_range(const Session& session, const MetadataSource& source, const std::string& version) {
  const bool snapshot = is_snapshot(version) || lower(version).ends_with("snapshot");
  return source.repository == nullptr || !session.release().range_obeys_policies ||
         source.repository->policy(snapshot ? Nature::snapshots : Nature::releases).enabled;
}

}  // namespace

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
      if (!counts_for_range(session, source, text) || !seen.insert(text).second) continue;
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
  // Of two spellings of one version, the first stays.
  const auto& [highest, lister] = *std::ranges::find(listed, listed.back().version, &ListedVersion::version);
  if (lister == nullptr) return {highest.text()};
  const auto text = fmt::format("{}{} is the highest listed version in the range",
                                found.awaits_reply ? "unless a reply changes it, " : "", highest.text());
  session.add({Reason::version_chosen, lister->name(), text, {{lister->file}, "versions"}});
  return {highest.text(), std::nullopt, found.awaits_reply};
}

}  // namespace m2doctor
