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

void Redis::Disconnect::operator()(redisContext* context) const { redisFree(context); }

Redis::Redis(const RedisAddress& address) : name_(fmt::format("redis://{}:{}", address.host, address.port)) {
  std::signal(SIGPIPE, SIG_IGN);  // hiredis writes without MSG_NOSIGNAL.
  constexpr timeval patience{.tv_sec = 5};
  context_.reset(redisConnectWithTimeout(address.host.c_str(), address.port, patience));
  if (!context_ || context_->err != 0) fail(context_ ? lower(context_->errstr) : "out of memory");
  redisSetTimeout(context_.get(), patience);
  if (!address.password.empty()) {
    run(address.user.empty() ? Strings{"AUTH", address.password} : Strings{"AUTH", address.user, address.password});
  }
  run(address.database.empty() ? Strings{"PING"} : Strings{"SELECT", address.database});
}

std::int64_t Redis::run(const Strings& command) {
  std::vector<const char*> starts;
  std::vector<std::size_t> lengths;
  for (const auto& word : command) {
    starts.push_back(word.data());
    lengths.push_back(word.size());
  }
  const std::unique_ptr<void, decltype(&freeReplyObject)> owned{
      redisCommandArgv(context_.get(), static_cast<int>(starts.size()), starts.data(), lengths.data()),
      freeReplyObject};
  const auto* reply = static_cast<const redisReply*>(owned.get());
  if (reply == nullptr) fail(lower(context_->errstr));
  if (reply->type == REDIS_REPLY_ERROR) fail({reply->str, reply->len});
  return reply->type == REDIS_REPLY_INTEGER ? reply->integer : 0;
}

#else

void Redis::Disconnect::operator()(redisContext* /*context*/) const {}

Redis::Redis(const RedisAddress& address) : name_(fmt::format("redis://{}:{}", address.host, address.port)) { run({}); }

std::int64_t Redis::run(const Strings& /*command*/) { fail("this m2doctor was built without hiredis"); }

#endif

}  // namespace m2doctor::os
