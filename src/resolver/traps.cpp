#include "resolver/traps.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "maven/file_name.hpp"
#include "maven/tracking.hpp"
#include "resolver/fixes.hpp"

namespace m2doctor {
namespace {

/// Clocks differ by this much without anything being wrong.
constexpr Duration clock_slack = std::chrono::minutes{5};

void warn_of_hidden_build(Session& session, const Artifact& artifact, const Offer& install, const Offer& remote) {
  // An installed file keeps the time at which it was built, while its stamp says when it was installed.
  const auto built = session.files.modified(join_path(parent_of(install.source->file), file_name_of(artifact)));
  const auto deployed = parse_stamp(remote.stamp);
  const bool newer = built && deployed && *deployed > *built;
  session.answer.traps.push_back(
      {newer ? "install-hides-newer-build" : "install-hides-build",
       fmt::format("the install hides {}build {} of {}, even with -U, because its stamp is later",
                   newer ? "the newer " : "", remote.version, remote.source->name()),
       {{remote.source->file}, std::string(remote.element)}});
  session.answer.fixes.push_back({fmt::format("to use the build of {} instead", remote.source->name()),
                                  command_for("evict --installed", artifact)});
}

void warn_of_lower_build_number(Session& session, const Artifact& artifact, const Offer& winner) {
  const auto number_of = [](std::string_view version) {
    const auto build = parse_snapshot_build(version);
    return build ? parse_integer(build->number).value_or(0) : 0;
  };
  const std::string folder(parent_of(winner.source->file));
  const Properties tracking = session.read_properties(join_path(folder, session.config.local.tracking_file));
  std::string highest = winner.version;
  Evidence evidence;
  for (const auto& entry : tracking.entries()) {
    // Each repository counts its own builds.
    const auto origin = parse_origin(entry.key);
    if (!origin || !session.config.local.credits(origin->repository_key, *winner.source->repository)) continue;
    const auto name = parse_artifact_name(origin->file, artifact.id, artifact.version);
    if (!name || number_of(name->version) <= number_of(highest)) continue;
    highest = name->version;
    evidence = {{join_path(folder, session.config.local.tracking_file), entry.line}, entry.key};
  }
  if (highest == winner.version) return;
  session.answer.traps.push_back(
      {"build-number-went-back",
       fmt::format("{} now names build {}, but has delivered {} before: its metadata was reset or restored",
                   winner.source->name(), winner.version, highest),
       evidence});
}

}  // namespace

void warn_of_snapshot_traps(Session& session, const Artifact& artifact, const Offer& winner,
                            const std::vector<Offer>& offers) {
  if (winner.source->repository != nullptr) {
    try {
      warn_of_lower_build_number(session, artifact, winner);
    } catch (const Error&) {
      return;  // Whether Maven trips over that tracking file is for the later steps to say.
    }
    return;
  }
  const Offer* newest = nullptr;
  for (const auto& offer : offers) {
    if (offer.source->repository != nullptr && (newest == nullptr || offer.stamp > newest->stamp)) newest = &offer;
  }
  if (newest != nullptr) warn_of_hidden_build(session, artifact, winner, *newest);
}

void warn_if_not_highest(Session& session, const Artifact& artifact, const Offer& winner,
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
  session.answer.traps.push_back({"not-the-highest-version",
                                  fmt::format("{} is {}, the last one published, although {} is higher",
                                              artifact.version, winner.version, highest.text()),
                                  {{lister->file}, "versions"}});
}

void warn_of_future_stamp(Session& session, std::optional<Time> stamp, const Evidence& evidence) {
  if (!stamp || *stamp <= session.now + clock_slack) return;
  const auto is_same = [&](const Trap& trap) {
    return trap.evidence.place.file == evidence.place.file && trap.kind == "future-stamp";
  };
  if (std::ranges::any_of(session.answer.traps, is_same)) return;
  session.answer.traps.push_back({"future-stamp",
                                  fmt::format("a stamp lies in the future ({}), and passes for the newest until then",
                                              format_when(*stamp, session.now)),
                                  evidence});
}

}  // namespace m2doctor
