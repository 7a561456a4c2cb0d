#pragma once

#include <functional>
#include <optional>

#include "base/time.hpp"
#include "os/file_lock.hpp"

namespace m2doctor {

/// Stops other m2doctor processes from changing the repository. Maven ignores this lock, and no flag overrides it. It
/// locks the root folder itself, so it needs no file and works on a full disk. Where folders cannot be locked, as on
/// NFS, it locks `.m2doctor/lock`.
class RepositoryLock {
 public:
  /// Calls `on_wait` once if it has to wait, and throws after `limit`.
  RepositoryLock(const os::Directory& root, Duration limit, const std::function<void()>& on_wait);

  [[nodiscard]] const os::Directory& root() const { return root_; }
  /// False if the file system has no locks at all. Another m2doctor may then be running.
  [[nodiscard]] bool is_exclusive() const { return is_exclusive_; }

  /// Whether any process holds the lock right now. Writes nothing.
  static bool is_held(const os::Directory& root);

 private:
  os::LockResult try_lock();

  os::Directory root_;
  std::optional<os::FileLock> file_;
  bool is_exclusive_ = false;
};

}  // namespace m2doctor
