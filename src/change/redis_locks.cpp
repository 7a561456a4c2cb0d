// Redisson keeps a read-write lock as a hash with a `mode` and a field for each holder, under a lease; and a semaphore
// as its count of free permits, of which a writer takes all. Its semaphores have no lease, so a writer that is killed
// blocks every build for good. We give the key one while we hold it, and Maven sets up a key that has run out anew.

#include "change/redis_locks.hpp"

#include <fmt/format.h>

#include <random>

namespace m2doctor {
namespace {

constexpr Duration lease = std::chrono::seconds{30};

constexpr std::string_view preamble = R"lua(
local owner, lease, makes_semaphores, all = ARGV[1], ARGV[2], ARGV[3] == 'yes', '2147483647'
local function is_semaphore(key) return key:find('^maven:resolver:semaphore') end
local function is_ours(key)
  if is_semaphore(key) then return redis.call('get', key) == '0' and redis.call('pttl', key) > 0 end
  return redis.call('hexists', key, owner) == 1
end
)lua";

constexpr std::string_view take_script = R"lua(
for position, key in ipairs(KEYS) do
  if redis.call('exists', key) == 1 and not (is_semaphore(key) and redis.call('get', key) == all) then
    return position
  end
end
for _, key in ipairs(KEYS) do
  if not is_semaphore(key) then
    redis.call('hmset', key, 'mode', 'write', owner, 1)
    redis.call('pexpire', key, lease)
  elseif makes_semaphores or redis.call('exists', key) == 1 then
    redis.call('set', key, 0, 'px', lease)
  end
end
return 0
)lua";

constexpr std::string_view renew_script = R"lua(
for _, key in ipairs(KEYS) do
  if is_ours(key) then redis.call('pexpire', key, lease) end
end
)lua";

constexpr std::string_view release_script = R"lua(
local function wake(channel, key, message)
  channel = channel .. ':' .. (key:find('{', 1, true) and key or '{' .. key .. '}')
  redis.call('publish', channel, message)
  redis.pcall('spublish', channel, message)
end
for _, key in ipairs(KEYS) do
  if is_ours(key) and is_semaphore(key) then
    redis.call('set', key, all)
    wake('redisson_sc', key, all)
  elseif is_ours(key) then
    redis.call('del', key)
    wake('redisson_rwlock', key, 1)
    -- That reaches only those asleep now. This one is kept for a waiter who is between two tries.
    wake('redisson_rwlock', key, 0)
  end
end
)lua";

}  // namespace

RedisLocks::RedisLocks(const os::RedisAddress& address, LockOptions::Redisson kind)
    : redis_(address),
      kind_(kind),
      owner_(fmt::format("m2doctor-{:08x}{:08x}:1:write", std::random_device{}(), std::random_device{}())),
      watchdog_([this] { keep_renewing(); }) {}

RedisLocks::~RedisLocks() {
  {
    const std::lock_guard guard(mutex_);
    stopping_ = true;
  }
  stop_signal_.notify_one();
  watchdog_.join();
}

std::int64_t RedisLocks::evaluate(std::string_view script) {
  Strings command{"EVAL", fmt::format("{}{}", preamble, script), std::to_string(keys_.size())};
  command.insert(command.end(), keys_.begin(), keys_.end());
  // Where we are not told which kind Maven takes, a semaphore that nobody has set up is not one of them.
  command.insert(command.end(),
                 {owner_, std::to_string(lease.count()), kind_ == LockOptions::Redisson::semaphore ? "yes" : "no"});
  return redis_.run(command);
}

std::optional<std::string> RedisLocks::try_take(const Strings& names) {
  using enum LockOptions::Redisson;
  const std::lock_guard guard(mutex_);
  keys_.clear();
  for (const auto& name : names) {
    if (kind_ != semaphore) keys_.push_back("maven:resolver:rwlock-redisson:" + name);
    if (kind_ != read_write) keys_.push_back("maven:resolver:semaphore-redisson:" + name);
  }
  const auto position = evaluate(take_script);
  if (position == 0) return std::nullopt;
  return std::exchange(keys_, {}).at(position - 1);
}

void RedisLocks::release() try {
  const std::lock_guard guard(mutex_);
  if (!keys_.empty()) evaluate(release_script);
  keys_.clear();
} catch (const Error&) {
  return;
}

void RedisLocks::keep_renewing() try {
  std::unique_lock guard(mutex_);
  while (!stop_signal_.wait_for(guard, lease / 3, [&] { return stopping_; })) {
    if (!keys_.empty()) evaluate(renew_script);
  }
} catch (const Error&) {
  return;  // The connection stays broken, so the next `try_take` says so.
}

}  // namespace m2doctor
