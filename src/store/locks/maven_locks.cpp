// Maven deletes a lock file as soon as it has opened it. So we cannot see a lock that Maven holds, and only the first
// Maven that arrives waits for our lock. That is why RunningBuildFinder also looks for builds on this machine.

#include "store/locks/maven_locks.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <mutex>
#include <random>
#include <thread>

namespace m2doctor {
namespace {

constexpr std::size_t longest_file_name = 255;

// Redisson stores a read-write lock as a hash with a `mode` field and one field for each holder. The hash has a lease.
// It stores a semaphore as the number of free permits, and a writer takes all of them. Semaphores have no lease, so a
// killed writer would block every build forever. We add a lease while we hold one. If it expires, Maven recreates it.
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
    -- Message 1 wakes only those who are waiting now. Message 0 is kept for a waiter that is between two attempts.
    wake('redisson_rwlock', key, 0)
  end
end
)lua";

}  // namespace

/// Takes Redisson's read-write locks and semaphores as a writer. Methods throw an Error if Redis does not answer.
class RedisLocks {
 public:
  RedisLocks(const os::RedisAddress& address, LockOptions::Redisson kind)
      : redis_(address),
        kind_(kind),
        owner_(fmt::format("m2doctor-{:08x}{:08x}:1:write", std::random_device{}(), std::random_device{}())),
        watchdog_([this] { keep_renewing(); }) {}

  ~RedisLocks() {
    {
      const std::lock_guard guard(mutex_);
      stopping_ = true;
    }
    stop_signal_.notify_one();
    watchdog_.join();
  }

  /// Takes all the locks or none, and renews their leases until `release`. On failure, returns a key that is taken.
  std::optional<std::string> try_take(const Strings& names) {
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

  /// Never throws: a lock that cannot be released expires with its lease.
  void release() try {
    const std::lock_guard guard(mutex_);
    if (!keys_.empty()) evaluate(release_script);
    keys_.clear();
  } catch (const Error&) {
    return;
  }

 private:
  std::int64_t evaluate(std::string_view script) {
    Strings command{"EVAL", fmt::format("{}{}", preamble, script), std::to_string(keys_.size())};
    append(command, keys_);
    // Create a semaphore only if Maven is known to use semaphores.
    command.insert(command.end(),
                   {owner_, std::to_string(lease.count()), kind_ == LockOptions::Redisson::semaphore ? "yes" : "no"});
    return redis_.run(command);
  }

  void keep_renewing() try {
    std::unique_lock guard(mutex_);
    while (!stop_signal_.wait_for(guard, lease / 3, [&] { return stopping_; })) {
      if (!keys_.empty()) evaluate(renew_script);
    }
  } catch (const Error&) {
    return;  // The connection stays broken, so the next `try_take` reports it.
  }

  os::Redis redis_;
  LockOptions::Redisson kind_;
  std::string owner_;
  std::mutex mutex_;
  std::condition_variable stop_signal_;
  bool stopping_ = false;
  Strings keys_;
  std::thread watchdog_;
};

MavenLocks::MavenLocks(const os::Directory& root, LockOptions options, WaitPolicy& wait_policy)
    : root_(root), options_(std::move(options)), wait_policy_(wait_policy) {
  if (options_.obstacle) wait_policy_.fail_unless_forced(*options_.obstacle);
  try {
    if (options_.redis) redis_ = std::make_unique<RedisLocks>(*options_.redis, options_.redisson);
  } catch (const Error& error) {
    wait_policy_.fail_unless_forced(error.diagnostic());
  }
  folder_before_ = os::status(options_.folder);
}

MavenLocks::~MavenLocks() { restore_lock_folder(); }

MavenLocks::Held MavenLocks::take(const LockTarget& target, bool make_files) {
  Held held{this};
  if (redis_) take_in_redis(target);
  if (make_files || folder_before_) {
    for (const auto& name : options_.file_names(target)) take_file(RepoPath(name), make_files);
  }
  take_tracking_files(target);
  return held;
}

void MavenLocks::take_in_redis(const LockTarget& target) {
  const Strings names = options_.redis_names(target);
  wait_policy_.await([&]() -> std::optional<std::string> {
    try {
      const auto taken = redis_->try_take(names);
      return taken ? std::optional("the lock " + *taken + " in Redis") : std::nullopt;
    } catch (const Error& error) {
      redis_.reset();
      wait_policy_.fail_unless_forced(error.diagnostic());
      return std::nullopt;
    }
  });
}

void MavenLocks::await(os::FileLock lock, const std::string& what) {
  // If the file system has no locks, Maven cannot hold one either.
  wait_policy_.await([&] { return lock.try_lock() == os::LockResult::busy ? std::optional(what) : std::nullopt; });
  held_.push_back(std::move(lock));
}

void MavenLocks::take_file(const RepoPath& name, bool make) try {
  const std::string file(name.name());
  if (file.size() > longest_file_name || !name.stays_below()) return;
  if (!folder_) folder_ = os::Directory::open(options_.folder);
  if (!folder_ && make && !folder_path().empty()) folder_ = root_.make_below(folder_path());
  if (!folder_) return;
  std::optional<os::Directory> nested;
  if (name.depth() > 1) nested = make ? folder_->make_below(name.parent()) : folder_->below(name.parent());
  if (name.depth() > 1 && !nested) return;
  const os::Directory& folder = nested ? *nested : *folder_;
  auto lock = make ? os::FileLock::open_or_make(folder, file) : os::FileLock::open(folder, file);
  if (!lock) return;
  if (lock->was_made() && !options_.keeps_files) made_.push_back(name);
  await(std::move(*lock), fmt::format("the lock {}", options_.folder / name));
} catch (const os::SystemError& error) {
  // On a full disk, Maven cannot create a lock file either.
  if (options_.uses_files && !error.disk_is_full()) wait_policy_.fail_unless_forced(error.diagnostic());
}

void MavenLocks::take_tracking_files(const LockTarget& target) {
  std::optional<os::Directory> folder;
  for (const auto name : target.tracking_files) {
    try {
      if (!folder) folder = root_.below(target.folder);
      if (auto lock = folder ? os::FileLock::open(*folder, std::string(name)) : std::nullopt) {
        await(std::move(*lock), fmt::format("the lock on {}", folder->path() / name));
      }
    } catch (const os::SystemError&) {
      continue;  // A read-only file cannot be locked, but can still be replaced.
    }
  }
}

void MavenLocks::release() {
  // Delete the files before unlocking them. Otherwise a Maven could open one just before we delete it, and then hold a
  // lock that the next Maven cannot see.
  for (const auto& name : std::exchange(made_, {})) {
    try {
      if (const auto folder = folder_->below(name.parent())) folder->remove_file(std::string(name.name()));
    } catch (const os::SystemError&) {
      continue;  // An empty lock file does no harm.
    }
  }
  held_.clear();
  if (redis_) redis_->release();
}

void MavenLocks::restore_lock_folder() try {
  const auto folder = std::exchange(folder_, std::nullopt);
  if (folder && folder_before_) folder->set_times(".", *folder_before_);
  if (folder && !folder_before_) root_.remove_empty_folders(folder_path());
} catch (const os::SystemError&) {
  return;
}

void MavenLocks::remove_abandoned_files(const std::function<bool(const RepoPath&)>& existed) try {
  const auto folder = options_.keeps_files ? std::nullopt : os::Directory::open(options_.folder);
  if (!folder) return;
  os::FileLock::remove_abandoned(*folder);
  if (!existed(folder_path())) root_.remove_empty_folders(folder_path());
} catch (const os::SystemError&) {
  return;
}

RepoPath MavenLocks::folder_path() const {
  return options_.folder.is_within(root_.path()) ? options_.folder.relative_to(root_.path()) : RepoPath{};
}

}  // namespace m2doctor
