#include "ops/change_session.hpp"

#include <fmt/format.h>

#include "store/change/trash_contents.hpp"

namespace m2doctor {
namespace {

constexpr Duration default_wait = std::chrono::minutes{1};

os::Directory open_unambiguous_root(const Environment& environment) {
  if (auto warning = environment.config().home_warning) {
    warning->cause = std::exchange(warning->message, "it is unclear which repository to change");
    throw UsageError(*warning);
  }
  return environment.open_root();
}

}  // namespace

ChangeSession::ChangeSession(const Environment& environment, ChangeOptions options)
    : environment_(environment),
      options_(std::move(options)),
      root_(open_unambiguous_root(environment)),
      wait_policy_(options_.wait.value_or(options_.force ? Duration{0} : default_wait), options_.force,
                   [&environment](const Diagnostic& warning) { environment.warn(warning); }),
      builds_(environment.invocation().host, root_.path()),
      lock_options_(read_lock_options(environment.config(), environment.installation().home,
                                      environment.invocation().host, options_.redis_url)) {
  if (options_.consent == Consent::given) lock();
}

const RepositoryLock& ChangeSession::lock() {
  if (!lock_) {
    lock_.emplace(root_, options_.wait.value_or(default_wait),
                  [&] { environment_.warn({.message = "waiting for another m2doctor to finish its change"}); });
    if (!lock_->is_exclusive()) {
      environment_.warn({.message = "cannot lock the repository against another m2doctor",
                         .where = {root_.path().str()},
                         .cause = "its file system has no locks",
                         .fix = "run only one command that changes the repository at a time"});
    }
  }
  return *lock_;
}

bool ChangeSession::wait_for_builds() {
  return wait_policy_.await([&] { return builds_.find(); }, Duration{200});
}

Executor ChangeSession::executor() {
  lock();
  if (!maven_locks_) maven_locks_.emplace(root_, lock_options_, wait_policy_);
  has_waited_for_builds_ = wait_for_builds() || has_waited_for_builds_;
  return {lock(), *maven_locks_, environment_.config().local, environment_.threads()};
}

Plan ChangeSession::plan(const std::function<void(PlanBuilder&)>& planner) {
  recover();
  const auto make = [&] {
    PlanBuilder builder(root_, environment_.config().local, environment_.threads());
    planner(builder);
    return std::move(builder).finish();
  };
  Plan first = make();
  return options_.consent == Consent::given && !first.is_empty() && wait_for_builds() ? make() : std::move(first);
}

Plan ChangeSession::plan(const Selection& selection, const std::function<void(PlanBuilder&, const Catalog&)>& planner,
                         const std::function<void(Index&)>& read_index) {
  return plan([&](PlanBuilder& builder) {
    Catalog catalog;
    std::vector<Diagnostic> problems;
    environment_.with_index([&](Index& index) {
      catalog = read_catalog(index);
      problems = read_problems(index);
      if (read_index) read_index(index);
    });
    for (auto& problem : problems) {
      const os::NativePath path(problem.where.file);
      if (!os::is_directory(path) || !selection.may_match_below(path.relative_to(root_.path()))) continue;
      // Skip an unreadable folder, unless the user asked for coordinates or a prefix that it may contain.
      if (selection.patterns.empty() && selection.prefixes.empty()) {
        builder.warn(std::move(problem));
        continue;
      }
      problem.message += " that may hold part of the selection";
      throw Error(problem);
    }
    std::ranges::sort(catalog, {}, &Entry::path);
    planner(builder, catalog);
  });
}

void ChangeSession::apply(ChangeResult& result) {
  result.change = executor().apply(result.plan, result.use_trash, options_.description, environment_.now());
  result.applied = true;
  if (result.change)
    result.expired = expire_trash(lock(), environment_.now(), environment_.config().local.tracking_file);
}

void ChangeSession::undo_interrupted(Change& change, const std::string& what) {
  Executor ready = executor();
  try {
    ready.undo(change, plan_undo(root_, change, environment_.config().local));
    environment_.warn({.message = what + ", and has now been undone"});
  } catch (const Error& error) {
    // Its files are safe in the trash, and it must not block every later change.
    const Diagnostic& failure = error.diagnostic();
    environment_.warn({what + ", and cannot be undone yet", failure.where, failure.message + ": " + failure.cause});
  }
}

void ChangeSession::recover() {
  const auto needs_recovery = [](const Change& change) { return change.is_unfinished() && !change.journal_error; };
  if (std::ranges::none_of(read_changes(root_), needs_recovery)) return;
  // A change that is still running also looks interrupted.
  if (options_.consent == Consent::ask) lock();
  if (is_another_running()) {
    return environment_.warn(
        {.message = "another m2doctor is changing this repository, so this plan may be out of date"});
  }
  auto changes = read_changes(root_);
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    if (!needs_recovery(*change)) continue;
    const bool may_be_running = lock_ && !lock_->is_exclusive();
    const std::string what = fmt::format("change {} ({}) was interrupted{}", change->id, change->journal.command,
                                         may_be_running ? ", or is still running" : "");
    const bool is_automatic = options_.consent == Consent::given && !may_be_running;
    if (is_automatic || (options_.on_interrupted(change->id, what) && options_.consent == Consent::ask))
      undo_interrupted(*change, what);
  }
}

}  // namespace m2doctor
