#include "maven/settings/settings.hpp"

#include <fmt/format.h>

#include "base/digest.hpp"
#include "base/encoding.hpp"

namespace m2doctor {
namespace {

bool is_encrypted(std::string_view secret) {
  const auto open = secret.find('{');
  return open != std::string_view::npos && secret.find('}', open) != std::string_view::npos &&
         (open == 0 || (secret[open - 1] != '\\' && secret[open - 1] != '$'));
}

/// Resolver hashes each name and value in turn: plain ones as UTF-8, secrets as big-endian UTF-16.
CredentialsDigest digest_credentials(const DeclarationReader& reader, const XmlElement& element) {
  std::string hashed;
  bool encrypted = false;
  const auto add = [&](std::string_view name, const XmlElement& field) {
    if (const auto value = reader.value(field)) hashed.append(name).append(*value);
  };
  const auto add_secret = [&](std::string_view name, const XmlElement& field) {
    const auto secret = reader.value(field);
    if (!secret) return;
    encrypted = encrypted || is_encrypted(*secret);
    hashed += name;
    for (const char16_t unit : utf8_to_utf16(*secret))
      hashed += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
  };
  add("username", element["username"]);
  add_secret("password", element["password"]);
  if (element["privateKey"]) {
    add("privateKey.path", element["privateKey"]);
    add_secret("privateKey.passphrase", element["passphrase"]);
  }
  if (encrypted) return std::nullopt;
  return hashed.empty() ? "" : sha1(hashed);
}

Mirror read_mirror(const DeclarationReader& reader, const XmlElement& element, const Release& release) {
  Mirror mirror{.id = reader.value(element["id"]).value_or("default"),
                .url = reader.required(element, "url"),
                .mirror_of = reader.required(element, "mirrorOf"),
                .blocked = release.blocks_http && element["blocked"].flag(false),
                .location = element.location()};
  mirror.layout = reader.value(element["layout"]).value_or(mirror.layout);
  mirror.mirror_of_layouts = reader.value(element["mirrorOfLayouts"]).value_or(mirror.mirror_of_layouts);
  return mirror;
}

ProxySetting read_proxy(const DeclarationReader& reader, const XmlElement& element) {
  const std::string active = reader.text(element["active"]);
  const auto port = parse_integer(reader.text(element["port"])).value_or(element["port"] ? 0 : 8080);
  return {.id = reader.value(element["id"]).value_or("default"),
          .protocol = lower(reader.value(element["protocol"]).value_or("http")),
          .non_proxy_hosts = reader.text(element["nonProxyHosts"]),
          .active = active.empty() || equal_ignoring_case(active, "true"),
          .proxy = {fmt::format("{}:{}", reader.required(element, "host"), port), digest_credentials(reader, element)}};
}

std::vector<Setting> read_list(const DeclarationReader& reader, const std::vector<XmlElement>& elements) {
  return map_each(elements, [&](const XmlElement& each) { return Setting{reader.text(each), each.location()}; });
}

void read_private_parts(const DeclarationReader& reader, const XmlElement& root, Settings& settings) {
  if (const auto path = reader.text(root["localRepository"]); !path.empty()) {
    settings.local_repository = {path, root["localRepository"].location()};
  }
  for (const auto& server : root["servers"].items("server")) {
    settings.servers.push_back({reader.value(server["id"]).value_or("default"), digest_credentials(reader, server)});
    for (const auto& origin : server["repositoryOrigins"].items())
      settings.servers.back().origins.push_back(reader.text(origin));
  }
  for (const auto& proxy : root["proxies"].items("proxy")) settings.proxies.push_back(read_proxy(reader, proxy));
}

/// Appends the recessive entries; if `by_key`, only those with a new key.
template <typename Entry>
void append_recessive(std::vector<Entry>& dominant, const std::vector<Entry>& recessive, std::string Entry::*key,
                      bool by_key) {
  const auto own = std::ssize(dominant);
  for (const auto& entry : recessive) {
    if (!by_key || std::ranges::count(dominant.begin(), dominant.begin() + own, entry.*key, key) == 0) {
      dominant.push_back(entry);
    }
  }
}

/// Returns the entries that it removes.
template <typename Entry>
std::vector<Entry> take_repeated_ids(std::vector<Entry>& entries) {
  std::vector<Entry> first;
  std::vector<Entry> repeated;
  for (auto& entry : entries) (contains_by(first, &Entry::id, entry.id) ? repeated : first).push_back(std::move(entry));
  entries = std::move(first);
  return repeated;
}

}  // namespace

Settings parse_settings(std::string_view bytes, const os::NativePath& file, SettingsScope scope, const Release& release,
                        const Interpolator& expand) {
  const XmlDocument document(bytes, file, {.parser = release.xml_parser, .always_utf8 = release.settings_are_utf8});
  document.require_whole_values();
  const auto root = document.root();
  const DeclarationReader reader{&expand};
  Settings settings{.profiles = reader.profiles(root),
                    .active_profiles = read_list(reader, root["activeProfiles"].items("activeProfile")),
                    .plugin_groups = read_list(reader, root["pluginGroups"].items("pluginGroup"))};
  for (const auto& mirror : root["mirrors"].items("mirror"))
    settings.mirrors.push_back(read_mirror(reader, mirror, release));
  if (release.has_repositories_in_settings) settings.declared = reader.declarations(root);
  if (scope != SettingsScope::project) read_private_parts(reader, root, settings);
  if (scope == SettingsScope::user && root["offline"].flag(false)) settings.offline = root["offline"].location();
  return settings;
}

void Settings::add_defaults(const Settings& recessive, const Release& release) {
  if (!local_repository) local_repository = recessive.local_repository;
  const bool by_id = release.merges_settings_by_id;
  append_recessive(mirrors, recessive.mirrors, &Mirror::id, by_id);
  append_recessive(servers, recessive.servers, &Server::id, by_id);
  append_recessive(proxies, recessive.proxies, &ProxySetting::id, by_id);
  append_recessive(profiles, recessive.profiles, &Profile::id, by_id);
  append_recessive(active_profiles, recessive.active_profiles, &Setting::value, true);
  append_recessive(plugin_groups, recessive.plugin_groups, &Setting::value, true);
  append_recessive(declared.repositories, recessive.declared.repositories, &DeclaredRepository::id, true);
  append_recessive(declared.plugin_repositories, recessive.declared.plugin_repositories, &DeclaredRepository::id, true);
}

void Settings::drop_repeated_ids() {
  std::erase_if(proxies, [](const ProxySetting& each) { return !each.active; });
  take_repeated_ids(proxies);
  take_repeated_ids(mirrors);
  take_repeated_ids(servers);
  shadowed_profiles = take_repeated_ids(profiles);
}

Settings default_global_settings(const Release& release) {
  const Location location{"Maven's default global settings"};
  Settings settings;
  if (release.blocks_http) {
    settings.mirrors = {{.id = "maven-default-http-blocker",
                         .url = "http://0.0.0.0/",
                         .mirror_of = "external:http:*",
                         .blocked = true,
                         .location = location}};
  }
  if (!release.has_central_in_super_pom) {
    const DeclaredRepository central{
        .id = "central", .url = "${maven.repo.central}", .snapshots = {.enabled = "false"}, .location = location};
    settings.declared = {{central}, {central}};
  }
  return settings;
}

}  // namespace m2doctor
