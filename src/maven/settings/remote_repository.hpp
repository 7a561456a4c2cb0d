#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/time.hpp"
#include "maven/format/layout.hpp"

namespace m2doctor {

/// An `<updatePolicy>`, as applied by Resolver's `DefaultUpdatePolicyAnalyzer`: `always`, `daily`, `interval:MINUTES`
/// or `never`. Any other word means never.
struct UpdatePolicy {
  std::string word = "daily";
  bool is_assumed = false;  ///< The real policy is not known.

  /// When Maven checks again, if it last checked at `last`. Nothing if it never does.
  [[nodiscard]] std::optional<Time> due_after(Time last) const;
  [[nodiscard]] bool is_due(Time last, Time now) const;
  /// For comparing policies.
  [[nodiscard]] std::int64_t period_in_minutes() const;
};

/// The placeholder for Central's URL when there is no Maven installation to read it from.
constexpr std::string_view unknown_central_url = "<central>";

/// The digest that Maven puts into the keys of a `.lastUpdated` file: empty without credentials, nothing if they are
/// encrypted. The credentials themselves are not kept.
using CredentialsDigest = std::optional<std::string>;

struct RepositoryPolicy {
  bool enabled = true;
  UpdatePolicy update;
};

/// Resolver's `RemoteRepository`, with mirrors, credentials and proxies applied.
struct RemoteRepository {
  struct Proxy {
    std::string address;  ///< `host:port`
    CredentialsDigest credentials;
  };

  std::string id, url;
  std::string layout = "default";
  RepositoryPolicy releases, snapshots;
  Location location;
  bool blocked = false;
  std::vector<RemoteRepository> mirrored;  ///< The repositories that it is the mirror of.
  CredentialsDigest credentials = "";
  std::optional<Proxy> proxy;

  [[nodiscard]] const RepositoryPolicy& policy(Nature nature) const {
    return nature == Nature::snapshots ? snapshots : releases;
  }
};

/// How a repository is named in `_remote.repositories`, in metadata file names and in the split layout.
enum class KeyFunction {
  raw,       ///< Its unchanged id, as in Resolver 1.
  nid,       ///< Its id, made safe for a path.
  hurl,      ///< The SHA-1 of its URL.
  nid_hurl,  ///< Both.
  ngurk,     ///< Its id, and the SHA-1 of its whole description.
  gurk,      ///< The same, with what it mirrors.
};

/// Throws an Error at `location` for a name that Maven would refuse.
KeyFunction parse_key_function(std::string_view name, const Location& location);
std::string repository_key(const RemoteRepository& repository, KeyFunction function);

}  // namespace m2doctor
