#include "resolver/access.hpp"

#include <fmt/format.h>

#include "base/wording.hpp"
#include "maven/url.hpp"

namespace m2doctor {

std::optional<Step> held_offline(const Session& session, const RemoteRepository& repository) {
  if (!session.config.offline) return std::nullopt;
  const auto exempts = [&](std::string_view key, const std::string& name) {
    const Strings names = split(session.config.properties.value(key).value_or(""), ',');
    return !name.empty() &&
           std::ranges::any_of(names, [&](const auto& each) { return equal_ignoring_case(trim(each), name); });
  };
  if (exempts("aether.offline.protocols", protocol_of(repository.url)) ||
      exempts("aether.offline.hosts", host_of(repository.url))) {
    return std::nullopt;
  }
  return Step{Reason::offline, repository.id, "not asked: Maven is offline", {*session.config.offline}};
}

std::optional<Step> lacks_connector(const RemoteRepository& repository, bool heed_block) {
  if (repository.blocked && heed_block) {
    Strings victims;
    for (const auto& each : repository.mirrored)
      victims.push_back(fmt::format("{} ({})", each.id, display_address(each.url)));
    return Step{Reason::blocked,
                repository.id,
                "not asked: this mirror blocks " + listed(victims),
                {repository.place, "blocked"}};
  }
  if (repository.layout == "default") return std::nullopt;
  return Step{Reason::unsupported_layout,
              repository.id,
              fmt::format("not asked: Maven has no connector for the layout `{}`", repository.layout),
              {repository.place, "layout"}};
}

Step disabled_for(const RemoteRepository& repository, Nature nature) {
  const auto* kind = nature == Nature::snapshots ? "snapshots" : "releases";
  const Place& place = repository.mirrored.empty() ? repository.place : repository.mirrored.front().place;
  return {Reason::disabled, repository.id, fmt::format("not asked: it is not enabled for {}", kind), {place, kind}};
}

}  // namespace m2doctor
