#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ops/environment.hpp"
#include "store/change/executor.hpp"
#include "store/change/plan_builder.hpp"
#include "store/locks/running_build_finder.hpp"
#include "store/selection/selection.hpp"

// The steps that every operation takes to change the repository: recover, plan, confirm, lock, apply.
namespace m2doctor {

enum class Consent {
  given,    ///< In advance, as with `--yes`.
  ask,      ///< The front end will ask once it has shown the plan.
  dry_run,  ///< The plan is only shown.
  missing,  ///< It was not given, and there is no terminal to ask on.
};

struct ChangeOptions {
  Consent consent = Consent::dry_run;
  UseTrash use_trash = UseTrash::yes;
  std::string description;       ///< What the journal records as the command.
  std::optional<Duration> wait;  ///< For running builds and for locks.
  bool force = false;
  std::optional<std::string> redis_url;
  /// Tells the user of an interrupted change that is not undone automatically. With `Consent::ask`, it may return true
  /// to have the change undone first.
  std::function<bool(std::int64_t id, const std::string& message)> on_interrupted;
};

/// The fields of every request that changes selected versions.
struct ChangeRequest {
  Selection selection;
  ChangeOptions change;
};

/// The fields that all changes have in their result. The user is also shown this before the plan is applied.
struct ChangeResult {
  Plan plan;
  Strings hints;  ///< Why the selection matched nothing.
  UseTrash use_trash = UseTrash::yes;
  bool applied = false;
  std::optional<std::int64_t> change;  ///< The id for `undo`.
  Amount expired;                      ///< Older trash that was deleted afterwards.
};

/// Shows a plan that is not empty, and returns whether the user wants it applied.
template <typename Result>
using Confirm = std::function<bool(const Result&)>;

class ChangeSession {
 public:
  /// Refuses if it is unclear which repository is meant. If consent is given in advance, it locks at once, so that the
  /// plan stays valid.
  ChangeSession(const Environment& environment, ChangeOptions options);

  [[nodiscard]] const os::Directory& root() const { return root_; }

  /// Undoes any change that a crash left unfinished, if the user agrees.
  void recover();

  /// Calls `recover`, and then lets `planner` fill a PlanBuilder. If the plan is going to be applied and a build is
  /// running, it waits for the build and calls `planner` again, because the build may have changed the files.
  Plan plan(const std::function<void(PlanBuilder&)>& planner);
  /// The same, for a planner that works from the index. Throws if a selected folder cannot be read.
  /// `read_index` is called first, for anything else that the planner needs from the index.
  Plan plan(const Selection& selection, const std::function<void(PlanBuilder&, const Catalog&)>& planner,
            const std::function<void(Index&)>& read_index = {});

  /// Passes on the plan's warnings. Then, unless the plan is empty, has it confirmed and applies it.
  template <typename Result>
  void confirm_and_apply(Result& result, const Confirm<Result>& confirm) {
    result.use_trash = options_.use_trash;
    for (const auto& warning : result.plan.warnings) environment_.warn(warning);
    if (!result.plan.is_empty() && confirm(result) && may_apply()) apply(result);
  }

  /// False for a dry run, whatever the front end answers.
  [[nodiscard]] bool may_apply() const {
    return options_.consent == Consent::given || options_.consent == Consent::ask;
  }
  const RepositoryLock& lock();
  /// Whether another m2doctor holds the lock, which means that an unfinished change is still running.
  [[nodiscard]] bool is_another_running() const { return !lock_ && RepositoryLock::is_held(root_); }
  /// Takes the lock and waits for running builds first.
  Executor executor();
  /// Whether it has waited for the user or for a build, so that the repository may have changed since the plan.
  [[nodiscard]] bool has_waited() const { return options_.consent == Consent::ask || has_waited_for_builds_; }

 private:
  /// Returns whether a build was running.
  bool wait_for_builds();
  void undo_interrupted(Change& change, const std::string& what);
  void apply(ChangeResult& result);

  const Environment& environment_;
  ChangeOptions options_;
  os::Directory root_;
  bool has_waited_for_builds_ = false;
  WaitPolicy wait_policy_;
  RunningBuildFinder builds_;
  LockOptions lock_options_;
  std::optional<RepositoryLock> lock_;
  std::optional<MavenLocks> maven_locks_;
};

}  // namespace m2doctor
