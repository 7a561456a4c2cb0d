#include "store/locks/repository_lock.hpp"

#include <thread>

#include "store/folder/folder.hpp"

namespace m2doctor {
namespace {

constexpr const char* lock_file = "lock";

}  // namespace

RepositoryLock::RepositoryLock(const os::Directory& root, Duration limit, const std::function<void()>& on_wait)
    : root_(root.make_below({})) {
  constexpr Duration pause{50};
  auto result = try_lock();
  for (Duration waited{0}; result == os::LockResult::busy; waited += pause) {
    if (waited == Duration{0}) on_wait();
    if (waited >= limit) {
      throw Error({.message = "another m2doctor is still changing this repository", .where = {root.path().str()}});
    }
    std::this_thread::sleep_for(pause);
    result = try_lock();
  }
  is_exclusive_ = result == os::LockResult::taken;
}

os::LockResult RepositoryLock::try_lock() try {
  if (const auto result = root_.try_lock(); result != os::LockResult::unsupported) return result;
  // The file is never deleted. Otherwise two processes could each lock a different file of that name.
  if (!file_) file_ = os::FileLock::open_or_make(root_.make_below(RepoPath(own_folder)), lock_file);
  return file_->try_lock();
} catch (const os::SystemError&) {
  return os::LockResult::unsupported;
}

bool RepositoryLock::is_held(const os::Directory& root) try {
  const auto result = root.make_below({}).try_lock();
  const auto folder = result == os::LockResult::unsupported ? root.below(RepoPath(own_folder)) : std::nullopt;
  const auto file = folder ? os::FileLock::open(*folder, lock_file) : std::nullopt;
  return (file ? file->try_lock() : result) == os::LockResult::busy;
} catch (const os::SystemError&) {
  return false;
}

}  // namespace m2doctor
