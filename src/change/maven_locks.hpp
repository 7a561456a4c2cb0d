#pragma once

#include <memory>
#include <vector>

#include "change/lock_options.hpp"
#include "change/patience.hpp"
#include "os/file_lock.hpp"

namespace m2doctor {

class RedisLocks;

/// Takes the locks that Maven would take, for one folder at a time: a plan can need more than a process may have open.
class MavenLocks {
 public:
  /// Ends the locks when it goes.
  struct Release {
    void operator()(MavenLocks* locks) const { locks->release(); }
  };
  using Held = std::unique_ptr<MavenLocks, Release>;

  /// Gives up, as `patience` does, if the configured locks cannot be taken.
  MavenLocks(const os::Directory& root, LockOptions options, std::string tracking_file, Patience& patience);
  MavenLocks(const MavenLocks&) = delete;
  MavenLocks& operator=(const MavenLocks&) = delete;
  ~MavenLocks();

  /// Waits for the named locks, and for the lock on each tracking file that is edited.
  [[nodiscard]] Held hold(const Batch& batch) { return take(batch, true); }
  /// The same without making a lock file, which is enough to wait for whoever holds one.
  [[nodiscard]] Held probe(const Batch& batch) { return take(batch, false); }

  /// Whether builds are set up so that others can see the locks which they hold: in Redis, or in files that stay.
  [[nodiscard]] bool are_shared() const { return options_.redis || options_.keeps_files; }

  void stop_insisting() { patience_.stop_insisting(); }
  /// Leaves the folder of the lock files as it was found.
  void tidy_up();
  /// Removes what a killed change left there; and the folder, if it is empty and `existed` says no for its path.
  void sweep(const std::function<bool(std::string_view)>& existed);
  /// Relative to the root; empty if it lies outside.
  [[nodiscard]] std::string_view folder_path() const;

 private:
  Held take(const Batch& batch, bool make_files);
  void take_in_redis(const Batch& batch);
  void take_file(const std::string& name, bool make);
  void take_tracking_files(const Batch& batch);
  void await(os::FileLock lock, const std::string& what);
  void release();

  const os::Directory& root_;
  LockOptions options_;
  std::string tracking_file_;
  Patience& patience_;
  std::unique_ptr<RedisLocks> redis_;
  std::optional<os::Directory> folder_;
  std::optional<os::Status> folder_before_;  ///< Nothing if there was none.
  std::vector<os::FileLock> held_;
  Strings made_;
};

}  // namespace m2doctor
