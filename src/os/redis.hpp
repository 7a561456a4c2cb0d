#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "base/text.hpp"

struct redisContext;

namespace m2doctor::os {

struct RedisAddress {
  std::string host;
  int port = 6379;
  std::string user, password, database;
};

/// One connection, for one thread at a time. Throws an Error where Redis cannot be reached or refuses.
class Redis {
 public:
  explicit Redis(const RedisAddress& address);

  /// The reply, if it is a number; else 0.
  std::int64_t run(const Strings& command);

 private:
  [[noreturn]] void fail(std::string_view cause) const;

  std::string name_;
  std::unique_ptr<redisContext, void (*)(redisContext*)> context_{nullptr, nullptr};
};

}  // namespace m2doctor::os
