#include "config/routing.hpp"

#include <map>

#include "maven/url.hpp"

namespace m2doctor {
namespace {

/// In a list such as `*,!corp`, the first entry that names `name` decides; failing that, any wildcard that fits.
/// Maven does not trim the entries.
bool list_selects(std::string_view list, const std::string& name, const Strings& wildcards) {
  const Strings entries = split(list, ',');
  for (const auto& entry : entries) {
    if (entry == name || entry == "!" + name) return entry == name;
  }
  return std::ranges::any_of(entries, [&](const auto& entry) { return contains(wildcards, entry); });
}

/// Which addresses are not `external`: two spellings of this machine, or the whole loopback range.
enum class Loopback { two_names, whole_range };

Strings wildcards_for(const RemoteRepository& repository, const Release& release, Loopback loopback) {
  const std::string host = host_of(repository.url);
  const std::string protocol = protocol_of(repository.url);
  Strings wildcards{"*"};
  if (host == "localhost" || host == "127.0.0.1" || protocol == "file") return wildcards;
  if (loopback == Loopback::whole_range && host.starts_with("127.") && all_digits(replace_all(host, ".", "")))
    return wildcards;
  wildcards.emplace_back("external:*");
  if (release.blocks_http && contains(Strings{"http", "dav", "dav:http", "dav+http"}, protocol)) {
    wildcards.emplace_back("external:http:*");
  }
  return wildcards;
}

/// A mirror of exactly this id beats any pattern, wherever it stands.
const Mirror* find_mirror(const RemoteRepository& repository, const Settings& settings, const Strings& wildcards) {
  const Mirror* by_pattern = nullptr;
  for (const auto& mirror : settings.mirrors) {
    if (!mirror.mirror_of_layouts.empty() && !list_selects(mirror.mirror_of_layouts, repository.layout, {"*"}))
      continue;
    if (mirror.mirror_of == repository.id) return &mirror;
    if (by_pattern == nullptr && list_selects(mirror.mirror_of, repository.id, wildcards)) by_pattern = &mirror;
  }
  return by_pattern;
}

std::optional<RemoteRepository::Proxy> find_proxy(std::string_view url, const Settings& settings) {
  const std::string host = lower(host_of(url));
  const auto is_exempt = [&](const std::string& pattern) {
    return !pattern.empty() && matches_wildcard(lower(pattern), host);
  };
  std::string protocol = protocol_of(url);
  if (protocol.starts_with("dav")) protocol = protocol.ends_with('s') ? "https" : "http";
  // HTTPS falls back on a proxy for HTTP.
  for (const auto& wanted : {protocol, protocol == "https" ? "http" : protocol}) {
    for (const auto& each : settings.proxies) {
      if (each.protocol == wanted && std::ranges::none_of(split(each.non_proxy_hosts, '|'), is_exempt)) {
        return each.proxy;
      }
    }
  }
  return std::nullopt;
}

/// The more frequent policy wins, even where it belongs to a first repository that is disabled.
void merge_policy(RepositoryPolicy& merged, const RepositoryPolicy& next) {
  if (!next.enabled) return;
  merged.enabled = true;
  if (next.update.period_in_minutes() < merged.update.period_in_minutes()) merged.update = next.update;
}

RemoteRepository route(const RemoteRepository& repository, const Settings& settings, const Strings& wildcards) {
  RemoteRepository routed = repository;
  if (const auto* mirror = find_mirror(repository, settings, wildcards)) {
    routed.id = mirror->id;
    routed.url = mirror->url;
    if (!mirror->layout.empty()) routed.layout = mirror->layout;
    routed.blocked = mirror->blocked;
    routed.place = mirror->place;
    routed.mirrored = {repository};
  }
  for (const auto& server : settings.servers) {
    if (server.id == routed.id) routed.credentials = server.credentials;
  }
  routed.proxy = find_proxy(routed.url, settings);
  return routed;
}

}  // namespace

RemoteRepository route(const RemoteRepository& repository, const Settings& settings, const Release& release) {
  return route(repository, settings, wildcards_for(repository, release, Loopback::two_names));
}

void aggregate(std::vector<RemoteRepository>& repositories, RemoteRepository routed) {
  const auto same = std::ranges::find(repositories, routed.id, &RemoteRepository::id);
  if (same == repositories.end()) return repositories.push_back(std::move(routed));
  if (same->mirrored.empty() || routed.mirrored.empty()) return;
  if (std::ranges::count(same->mirrored, routed.mirrored.front().id, &RemoteRepository::id) != 0) return;
  for (const auto policy : {&RemoteRepository::releases, &RemoteRepository::snapshots}) {
    RepositoryPolicy& merged = (*same).*policy;
    if (!merged.enabled && (routed.*policy).enabled) merged = routed.*policy;
    merge_policy(merged, routed.*policy);
  }
  same->mirrored.push_back(routed.mirrored.front());
}

void withhold_credentials(std::vector<RemoteRepository>& repositories, const std::vector<RemoteRepository>& trusted,
                          const Settings& settings, std::string_view scope) {
  std::map<std::string, Strings> origins;
  const auto trust = [&](const std::string& id, std::string_view url) {
    if (!host_of(url).empty()) origins[id].push_back(origin_of(url));
  };
  for (const auto& repository : trusted) trust(repository.id, repository.url);
  for (const auto& mirror : settings.mirrors) trust(mirror.id, mirror.url);
  for (const auto& server : settings.servers) {
    for (const auto& origin : server.origins) trust(server.id, origin);
  }
  for (auto& repository : repositories) {
    const Strings& known = origins[repository.id];
    const bool allowed =
        scope == "id" || (known.empty() ? scope != "strict" : contains(known, origin_of(repository.url)));
    if (!allowed) repository.credentials = "";
  }
}

std::vector<RemoteRepository> effective_repositories(const std::vector<RemoteRepository>& model,
                                                     const std::vector<RemoteRepository>& fallback,
                                                     const Settings& settings, const Release& release) {
  std::vector<RemoteRepository> effective;
  const auto add = [&](const RemoteRepository& declared, bool may_merge, Loopback loopback) {
    RemoteRepository routed = route(declared, settings, wildcards_for(declared, release, loopback));
    const auto same = std::ranges::find(effective, routed.id, &RemoteRepository::id);
    if (same == effective.end()) {
      effective.push_back(std::move(routed));
    } else if (may_merge) {
      merge_policy(same->releases, routed.releases);
      merge_policy(same->snapshots, routed.snapshots);
      same->mirrored.insert(same->mirrored.end(), routed.mirrored.begin(), routed.mirrored.end());
    }
  };
  for (const auto& repository : model) add(repository, true, Loopback::two_names);
  for (const auto& repository : fallback)
    add(repository, false, release.spares_loopback_in_settings ? Loopback::whole_range : Loopback::two_names);
  return effective;
}

}  // namespace m2doctor
