#include "maven/settings/project_repositories.hpp"

#include <map>

#include "maven/format/url.hpp"

namespace m2doctor {
namespace {

/// In a list such as `*,!corp`, the first entry that names `name` decides; otherwise any matching wildcard does.
/// Maven does not trim the entries.
bool list_selects(std::string_view list, const std::string& name, const Strings& wildcards) {
  const Strings entries = split(list, ',');
  for (const auto& entry : entries) {
    if (entry == name || entry == "!" + name) return entry == name;
  }
  return std::ranges::any_of(entries, [&](const auto& entry) { return contains(wildcards, entry); });
}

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

/// A mirror of exactly this id wins over any pattern, whatever their order.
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
  // HTTPS uses the proxy for HTTP if it has none of its own.
  for (const auto& wanted : {protocol, protocol == "https" ? "http" : protocol}) {
    for (const auto& each : settings.proxies) {
      if (each.protocol == wanted && std::ranges::none_of(split(each.non_proxy_hosts, '|'), is_exempt)) {
        return each.proxy;
      }
    }
  }
  return std::nullopt;
}

/// The more frequent policy wins, even if it belongs to the first repository and that is disabled.
void merge_policy(RepositoryPolicy& merged, const RepositoryPolicy& next) {
  if (!next.enabled) return;
  merged.enabled = true;
  if (next.update.period_in_minutes() < merged.update.period_in_minutes()) merged.update = next.update;
}

using RepositoryKind = DeclaredRepositories Declarations::*;

Declarations built_in_central(const Configuration& config) {
  const DeclaredRepository central{
      .id = "central", .url = config.build.central_url, .snapshots = {.enabled = "false"}, .location = {"built in"}};
  Declarations declared{{central}, {central}};
  if (config.release->never_updates_central_plugins) declared.plugin_repositories.front().releases.update = "never";
  return declared;
}

/// What the settings add independently of the POM. Here `<activeProfiles>` applies even with `-P !id`.
DeclaredRepositories settings_repositories(const Configuration& config, RepositoryKind kind) {
  const Settings& settings = config.build.settings;
  const Release& release = *config.release;
  const bool declares_none = !settings.declared.has_repositories();
  DeclaredRepositories repositories =
      !release.has_central_in_super_pom && declares_none ? built_in_central(config).*kind : settings.declared.*kind;
  const auto add = [&](const DeclaredRepository& repository) {
    auto* same = find_by(repositories, &DeclaredRepository::id, repository.id);
    if (same == nullptr) return repositories.push_back(repository);
    if (release.later_settings_repository_wins) *same = repository;
  };
  for (const auto* profiles : {&settings.profiles, &settings.shadowed_profiles}) {
    for (const auto& profile : *profiles) {
      if (!contains_by(settings.active_profiles, &Setting::value, profile.id)) continue;
      std::ranges::for_each(profile.declared.*kind, add);
    }
  }
  if (release.has_central_in_super_pom) add((built_in_central(config).*kind).front());
  const Interpolator expand{[&](std::string_view name) { return config.build.property(name); },
                            release.has_interpolation_operators};
  return map_each(repositories, [&](const auto& each) { return each.interpolated(expand); });
}

/// Applies the settings to the model's repositories, and merges those that then have the same id. Those `in_settings`
/// are only added if their id is still missing.
std::vector<RemoteRepository> effective_repositories(const DeclaredRepositories& in_model,
                                                     const DeclaredRepositories& in_settings,
                                                     const Configuration& config) {
  const Release& release = *config.release;
  const auto apply = [&](DeclaredRepository declared, bool keeps_layout, Loopback loopback) {
    if (!keeps_layout) declared.layout = "default";
    return apply_settings(config, declared, loopback);
  };
  std::vector<RemoteRepository> effective;
  for (const auto& declared : in_model) {
    RemoteRepository applied = apply(declared, release.layout_counts_in_model, Loopback::two_names);
    if (auto* same = find_by(effective, &RemoteRepository::id, applied.id)) {
      merge_policy(same->releases, applied.releases);
      merge_policy(same->snapshots, applied.snapshots);
      append(same->mirrored, applied.mirrored);
    } else {
      effective.push_back(std::move(applied));
    }
  }
  const auto loopback = release.spares_loopback_in_settings ? Loopback::whole_range : Loopback::two_names;
  for (const auto& declared : in_settings)
    effective.push_back(apply(declared, release.layout_counts_in_settings, loopback));
  remove_duplicates(effective, [](const RemoteRepository& each) { return each.id; });
  return effective;
}

/// Removes the credentials of each repository whose scheme, host and port are not declared for its id in a `trusted`
/// repository, a mirror or `<repositoryOrigins>`.
void remove_untrusted_credentials(std::vector<RemoteRepository>& repositories, const Declarations& trusted,
                                  const Configuration& config) {
  if (!config.release->binds_credentials_to_origin) return;
  const Settings& settings = config.build.settings;
  const std::string scope = config.properties.value("maven.repository.credentialScope").value_or("origin");
  std::map<std::string, Strings> origins;
  const auto trust = [&](const std::string& id, std::string_view url) {
    if (!host_of(url).empty()) origins[id].push_back(origin_of(url));
  };
  for (const auto* list : {&trusted.repositories, &trusted.plugin_repositories}) {
    for (const auto& repository : *list) trust(repository.id, repository.url);
  }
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

}  // namespace

RemoteRepository apply_settings(const Configuration& config, const DeclaredRepository& declared, Loopback loopback) {
  const RemoteRepository repository = declared.to_remote();
  const Settings& settings = config.build.settings;
  RemoteRepository applied = repository;
  if (const auto* mirror = find_mirror(repository, settings, wildcards_for(repository, *config.release, loopback))) {
    applied.id = mirror->id;
    applied.url = mirror->url;
    if (!mirror->layout.empty()) applied.layout = mirror->layout;
    applied.blocked = mirror->blocked;
    applied.location = mirror->location;
    applied.mirrored = {repository};
  }
  if (const auto* server = find_by(settings.servers, &Server::id, applied.id))
    applied.credentials = server->credentials;
  applied.proxy = find_proxy(applied.url, settings);
  return applied;
}

Repositories project_repositories(const Configuration& config, const Declarations& model) {
  Declarations declared = config.release->has_central_in_super_pom ? built_in_central(config) : Declarations{};
  declared.overlay(model);
  const Declarations in_settings{settings_repositories(config, &Declarations::repositories),
                                 settings_repositories(config, &Declarations::plugin_repositories)};
  const auto effective = [&](RepositoryKind kind) {
    auto repositories = effective_repositories(declared.*kind, in_settings.*kind, config);
    remove_untrusted_credentials(repositories, in_settings, config);
    return repositories;
  };
  return {effective(&Declarations::repositories), effective(&Declarations::plugin_repositories)};
}

RemoteRepository dependency_repository(const Configuration& config, const DeclaredRepository& declared) {
  std::vector one{apply_settings(config, declared)};
  remove_untrusted_credentials(one, {}, config);
  return one.front();
}

void aggregate(std::vector<RemoteRepository>& repositories, RemoteRepository applied) {
  auto* same = find_by(repositories, &RemoteRepository::id, applied.id);
  if (same == nullptr) return repositories.push_back(std::move(applied));
  if (same->mirrored.empty() || applied.mirrored.empty()) return;
  if (contains_by(same->mirrored, &RemoteRepository::id, applied.mirrored.front().id)) return;
  for (const auto policy : {&RemoteRepository::releases, &RemoteRepository::snapshots}) {
    RepositoryPolicy& merged = (*same).*policy;
    if (!merged.enabled && (applied.*policy).enabled) merged = applied.*policy;
    merge_policy(merged, applied.*policy);
  }
  same->mirrored.push_back(applied.mirrored.front());
}

}  // namespace m2doctor
