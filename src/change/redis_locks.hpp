#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "change/lock_options.hpp"
#include "os/redis.hpp"

namespace m2doctor {

/// The writer's side of Redisson's read-write lock and semaphore. Methods throw an Error if Redis does not answer.
class RedisLocks {
 public:
  RedisLocks(const os::RedisAddress& address, LockOptions::Redisson kind);
  RedisLocks(const RedisLocks&) = delete;
  RedisLocks& operator=(const RedisLocks&) = delete;
  ~RedisLocks();

  /// Takes all or none, and renews their leases until `release`. Returns a name that someone else holds.
  std::optional<std::string> try_take(const Strings& names);
  /// Never throws: what cannot be released runs out.
  void release();

 private:
  std::int64_t evaluate(std::string_view script);
  void keep_renewing();

  os::Redis redis_;
  LockOptions::Redisson kind_;
  std::string owner_;
  std::mutex mutex_;
  std::condition_variable stop_signal_;
  bool stopping_ = false;
  Strings keys_;
  std::thread watchdog_;
};

}  // namespace m2doctor
