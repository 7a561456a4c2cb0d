#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "store/change/affected_folders.hpp"
#include "store/change/plan.hpp"
#include "store/change/trash.hpp"
#include "store/change/undo_planner.hpp"
#include "store/locks/maven_locks.hpp"
#include "store/locks/repository_lock.hpp"

namespace m2doctor {

enum class UseTrash { no, yes };

/// The only code that creates, moves, rewrites or removes files in the repository.
class Executor {
 public:
  Executor(const RepositoryLock& lock, MavenLocks& maven_locks, const LocalOptions& options, std::size_t threads)
      : lock_(lock), maven_locks_(maven_locks), options_(options), threads_(threads) {}

  /// Returns the id of the change if the trash is used. Throws before changing anything if a lock is not available or a
  /// file has changed since planning. A later failure is rolled back if the trash is used.
  std::optional<std::int64_t> apply(const Plan& plan, UseTrash use_trash, std::string command, Time now);

  /// Applies the result of `plan_undo` or `plan_partial_undo`.
  void undo(Change& change, const UndoPlan& undo);

 private:
  using Batches = std::vector<Batch>;

  void wait_for_locks(const Batches& batches);
  void execute(const Batch& batch, const Change* change);
  void execute(const Tree& tree, const Change* change);
  void execute(const Batches& batches, const AffectedFolders& affected, const Change* change);
  void execute_undo(Change& change, const UndoPlan& undo);
  void finish_undo(Change& change, const UndoPlan& undo);
  [[nodiscard]] Journal journal_for(const Plan& plan, const AffectedFolders& affected, std::string command,
                                    Time now) const;
  void apply_with_trash(const Batches& batches, const AffectedFolders& affected, Change& change);
  void apply_without_trash(const Batches& batches, const AffectedFolders& affected, std::int64_t files);

  const RepositoryLock& lock_;
  MavenLocks& maven_locks_;
  const LocalOptions& options_;
  std::size_t threads_;
  std::atomic<std::size_t> edits_done_ = 0;
};

}  // namespace m2doctor
