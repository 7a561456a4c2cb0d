#pragma once

#include <memory>
#include <vector>

#include "os/file_lock.hpp"
#include "store/locks/lock_options.hpp"
#include "store/locks/wait_policy.hpp"

namespace m2doctor {

class RedisLocks;

/// Takes the locks that Maven would take. It locks one folder at a time, because a whole plan can need more open files
/// than a process may have.
class MavenLocks {
 public:
  /// Releases the locks when a `Held` is destroyed.
  struct Release {
    void operator()(MavenLocks* locks) const { locks->release(); }
  };
  using Held = std::unique_ptr<MavenLocks, Release>;

  /// Throws if the configured locks cannot be taken, unless `wait_policy` forces the change.
  MavenLocks(const os::Directory& root, LockOptions options, WaitPolicy& wait_policy);
  ~MavenLocks();

  /// Waits for the named locks, and for the lock on each tracking file that is edited.
  [[nodiscard]] Held hold(const LockTarget& target) { return take(target, true); }
  /// The same, but creates no lock file. That is enough to wait for a process that holds a lock.
  [[nodiscard]] Held probe(const LockTarget& target) { return take(target, false); }

  /// Whether other processes can see the locks that builds hold: in Redis, or in lock files that Maven keeps.
  [[nodiscard]] bool are_shared() const { return options_.redis || options_.keeps_files; }

  void force_after_short_wait() { wait_policy_.force_after_short_wait(); }
  /// Restores the times of the lock folder, or removes the folder if we created it.
  void restore_lock_folder();
  /// Removes the lock files that a killed m2doctor left. Also removes the empty folder, unless it `existed` before.
  void remove_abandoned_files(const std::function<bool(const RepoPath&)>& existed);
  /// The lock folder, relative to the root. Empty if it is outside the repository.
  [[nodiscard]] RepoPath folder_path() const;

 private:
  Held take(const LockTarget& target, bool make_files);
  void take_in_redis(const LockTarget& target);
  void take_file(const RepoPath& name, bool make);
  void take_tracking_files(const LockTarget& target);
  void await(os::FileLock lock, const std::string& what);
  void release();

  const os::Directory& root_;
  LockOptions options_;
  WaitPolicy& wait_policy_;
  std::unique_ptr<RedisLocks> redis_;
  std::optional<os::Directory> folder_;
  std::optional<os::Status> folder_before_;  ///< Nothing if the folder did not exist.
  std::vector<os::FileLock> held_;
  std::vector<RepoPath> made_;  ///< The lock files that we created, relative to the lock folder.
};

}  // namespace m2doctor
