#include "os/redis.hpp"

#include <fmt/format.h>

#include <csignal>

#include "base/error.hpp"

#ifdef M2DOCTOR_HIREDIS
#include <hiredis.h>
#endif

namespace m2doctor::os {

void Redis::fail(std::string_view cause) const {
  throw Error({.message = "cannot take Maven's locks in Redis", .where = {name_}, .cause = std::string(cause)});
}

#ifdef M2DOCTOR_HIREDIS

Redis::Redis(const RedisAddress& address) : name_(fmt::format("redis://{}:{}", address.host, address.port)) {
  std::signal(SIGPIPE, SIG_IGN);  // hiredis writes without MSG_NOSIGNAL.
  constexpr timeval timeout{.tv_sec = 5};
  context_ = {redisConnectWithTimeout(address.host.c_str(), address.port, timeout), redisFree};
  if (!context_ || context_->err != 0) fail(context_ ? lower(context_->errstr) : "out of memory");
  redisSetTimeout(context_.get(), timeout);
  if (!address.password.empty()) {
    run(address.user.empty() ? Strings{"AUTH", address.password} : Strings{"AUTH", address.user, address.password});
  }
  run(address.database.empty() ? Strings{"PING"} : Strings{"SELECT", address.database});
}

std::int64_t Redis::run(const Strings& command) {
  auto starts = map_each(command, [](const std::string& word) { return word.data(); });
  const auto lengths = map_each(command, [](const std::string& word) { return word.size(); });
  const std::unique_ptr<void, decltype(&freeReplyObject)> owned{
      redisCommandArgv(context_.get(), static_cast<int>(starts.size()), starts.data(), lengths.data()),
      freeReplyObject};
  const auto* reply = static_cast<const redisReply*>(owned.get());
  if (reply == nullptr) fail(lower(context_->errstr));
  if (reply->type == REDIS_REPLY_ERROR) fail({reply->str, reply->len});
  return reply->type == REDIS_REPLY_INTEGER ? reply->integer : 0;
}

#else

Redis::Redis(const RedisAddress& address) : name_(fmt::format("redis://{}:{}", address.host, address.port)) { run({}); }

std::int64_t Redis::run(const Strings& /*command*/) { fail("this m2doctor was built without hiredis"); }

#endif

}  // namespace m2doctor::os
