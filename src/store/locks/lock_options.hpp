#pragma once

#include <optional>
#include <string>

#include "maven/settings/configuration.hpp"
#include "os/redis.hpp"

// Which locks Maven is configured to take, and their names. Follows Resolver's NameMapper classes.
namespace m2doctor {

/// What to lock in one folder. It does not own its strings.
struct LockTarget {
  const RepoPath& folder;
  std::string_view coordinate;
  std::vector<std::string_view> files;           ///< The names from which Maven's named locks are derived.
  std::vector<std::string_view> tracking_files;  ///< The properties files that Maven locks while it rewrites them.
};

struct LockOptions {
  enum class Redisson { read_write, semaphore, either };

  os::NativePath folder;        ///< The folder of the lock files.
  bool uses_files = false;      ///< If false, lock files are optional: other Maven versions may use them.
  bool keeps_files = false;     ///< `deleteLockFiles=false`
  Strings file_mappers;         ///< Resolver's name mappers, such as `file-gav`.
  std::int64_t hash_depth = 2;  ///< For `file-hgav`.
  std::string discriminator;

  std::optional<os::RedisAddress> redis;
  Redisson redisson = Redisson::either;
  Strings redis_mappers;
  bool names_files_by_uri = false;

  std::optional<Diagnostic> obstacle;  ///< Why the configured locks cannot be taken.

  /// The names of the locks, in the order in which Maven takes them. File names are relative to `folder`.
  [[nodiscard]] Strings file_names(const LockTarget& target) const;
  [[nodiscard]] Strings redis_names(const LockTarget& target) const;
};

/// `redis_url` is the value of `--redis`. Throws a UsageError if it is malformed.
LockOptions read_lock_options(const Configuration& config, const os::NativePath& maven_home, const os::Host& host,
                              const std::optional<std::string>& redis_url);

}  // namespace m2doctor
