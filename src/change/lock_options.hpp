#pragma once

#include <optional>
#include <string>

#include "change/plan.hpp"
#include "config/configuration.hpp"
#include "os/redis.hpp"

// Which locks Maven is configured to take, and what it calls them.
namespace m2doctor {

struct LockOptions {
  enum class Redisson { read_write, semaphore, either };

  std::string folder;           ///< Of the lock files; absolute.
  bool uses_files = false;      ///< Otherwise we take them for other releases' sake, and do without where we cannot.
  bool keeps_files = false;     ///< `deleteLockFiles=false`
  Strings file_mappers;         ///< Resolver's names for its name mappers.
  std::int64_t hash_depth = 2;  ///< For `file-hgav`.
  std::string discriminator;

  std::optional<os::RedisAddress> redis;
  Redisson redisson = Redisson::either;
  Strings redis_mappers;
  bool names_files_by_uri = false;

  std::optional<Diagnostic> obstacle;  ///< Why the configured locks cannot be taken.

  /// Sorted, as Maven takes them. File names are relative to `folder`.
  [[nodiscard]] Strings file_names(const Batch& batch) const;
  [[nodiscard]] Strings redis_names(const Batch& batch) const;
};

/// `redis_url` is `--redis`. Throws a UsageError if it is malformed.
LockOptions read_lock_options(const Configuration& config, const std::string& maven_home, const os::Host& host,
                              const std::optional<std::string>& redis_url);

}  // namespace m2doctor
