#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/release/release.hpp"
#include "maven/settings/profile.hpp"
#include "os/native_path.hpp"

namespace m2doctor {

struct Mirror {
  std::string id, url, mirror_of;
  std::string layout = "default", mirror_of_layouts = "default,legacy";
  bool blocked = false;
  Location location;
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

/// One or several `settings.xml`, merged and interpolated as by Maven's `DefaultSettingsBuilder`.
struct Settings {
  std::optional<Setting> local_repository;
  std::optional<Location> offline;
  std::vector<Mirror> mirrors;
  std::vector<Server> servers;
  std::vector<ProxySetting> proxies;
  std::vector<Profile> profiles;
  /// Those that repeat the id of an earlier one. `<activeProfiles>` still finds them.
  std::vector<Profile> shadowed_profiles;
  std::vector<Setting> active_profiles, plugin_groups;
  Declarations declared;  ///< Maven 4's repositories outside any profile.

  /// Adds the values that only a file of lower priority has. Only the user's own file can set `offline`.
  void add_defaults(const Settings& recessive, const Release& release);
  /// Of the entries that share an id, Maven takes the first. One without an id has the id `default`.
  void drop_repeated_ids();
};

/// A project's settings may not set the local repository, proxies or credentials.
enum class SettingsScope { global, project, user };

/// Throws an Error naming the file and line where Maven would refuse it.
Settings parse_settings(std::string_view bytes, const os::NativePath& file, SettingsScope scope, const Release& release,
                        const Interpolator& expand);

/// The global settings of a new installation of that Maven version.
Settings default_global_settings(const Release& release);

}  // namespace m2doctor
