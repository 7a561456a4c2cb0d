#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/profile.hpp"
#include "config/release.hpp"

namespace m2doctor {

struct Mirror {
  std::string id, url, mirror_of;
  std::string layout = "default", mirror_of_layouts = "default,legacy";
  bool blocked = false;
  Place place;
};

struct Server {
  std::string id;
  CredentialsDigest credentials;
  Strings origins;  ///< `<repositoryOrigins>`
};

struct ProxySetting {
  std::string id, protocol, non_proxy_hosts;
  bool active = true;
  RemoteRepository::Proxy proxy;
};

/// One or several `settings.xml`, interpolated.
struct Settings {
  std::optional<Setting> local_repository;
  std::optional<Place> offline;
  std::vector<Mirror> mirrors;
  std::vector<Server> servers;
  std::vector<ProxySetting> proxies;
  std::vector<Profile> profiles;
  std::vector<Profile>
      shadowed_profiles;  ///< Behind an earlier one with the same id; `<activeProfiles>` still finds them.
  std::vector<Setting> active_profiles, plugin_groups;
  Declarations declared;  ///< Maven 4's repositories outside any profile.

  /// Adds what a weaker file says and these do not. Only the user's own file can set `offline`.
  void underlay(const Settings& weaker, const Release& release);
  /// Of the entries that share an id, Maven takes the first. One without an id has the id `default`.
  void drop_repeated_ids();
};

/// A project's settings may not set the local repository, proxies or credentials.
enum class SettingsScope { global, project, user };

/// Throws an Error naming the file and line where Maven would refuse it.
Settings parse_settings(std::string_view bytes, const std::string& file, SettingsScope scope, const Release& release,
                        const Interpolator& expand);

/// What a release's own global settings say before anyone edits them.
Settings stock_settings(const Release& release);

}  // namespace m2doctor
