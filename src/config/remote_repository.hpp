#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "config/update_policy.hpp"
#include "maven/layout.hpp"

namespace m2doctor {

/// Stands for Central's address when there is no Maven installation to read it from.
constexpr std::string_view unknown_central_url = "<central>";

/// The digest that Maven puts into a marker's key: empty without credentials, nothing if they are encrypted.
/// The credentials themselves are not kept.
using CredentialsDigest = std::optional<std::string>;

struct RepositoryPolicy {
  bool enabled = true;
  UpdatePolicy update;
};

/// A repository as Resolver gets it, with mirrors, credentials and proxies applied.
struct RemoteRepository {
  struct Proxy {
    std::string address;  ///< `host:port`
    CredentialsDigest credentials;
  };

  std::string id, url;
  std::string layout = "default";
  RepositoryPolicy releases, snapshots;
  Place place;
  bool blocked = false;
  std::vector<RemoteRepository> mirrored;  ///< What it stands in for, if it is a mirror.
  CredentialsDigest credentials = "";
  std::optional<Proxy> proxy;

  [[nodiscard]] const RepositoryPolicy& policy(Nature nature) const {
    return nature == Nature::snapshots ? snapshots : releases;
  }
};

/// How a repository is named in tracking keys, metadata file names and split folders.
enum class KeyFunction {
  raw,       ///< Its id as it is, as Resolver 1 has it.
  nid,       ///< Its id, made safe for a path.
  hurl,      ///< The SHA-1 of its address.
  nid_hurl,  ///< Both.
  ngurk,     ///< Its id, and the SHA-1 of its whole description.
  gurk,      ///< The same, with what it mirrors.
};

/// Throws an Error at `place` for a name that Maven would refuse.
KeyFunction parse_key_function(std::string_view name, const Place& place);
std::string repository_key(const RemoteRepository& repository, KeyFunction function);

}  // namespace m2doctor
