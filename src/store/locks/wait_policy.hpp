#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>

#include "base/error.hpp"
#include "base/time.hpp"

namespace m2doctor {

/// How long one command waits in total for builds and locks, and what happens when the time is up.
class WaitPolicy {
 public:
  using Notify = std::function<void(const Diagnostic&)>;
  /// Returns nothing on success. Otherwise returns what to wait for, in words that can follow `waiting for`.
  using Attempt = std::function<std::optional<std::string>()>;

  WaitPolicy(Duration limit, bool force, Notify notify)
      : left_(limit), limit_(limit), force_(force), notify_(std::move(notify)) {}

  /// Repeats `attempt` until it succeeds, and returns whether it had to wait. On timeout, calls `fail_unless_forced`.
  bool await(const Attempt& attempt, Duration pause = Duration{50});
  /// Throws, or only warns if the change is forced.
  void fail_unless_forced(Diagnostic obstacle);
  /// From now on, waits briefly and then continues. A half-applied change must always be rolled back.
  void force_after_short_wait();

 private:
  void notify_once(const Diagnostic& diagnostic);

  Duration left_, limit_;
  bool force_;
  Notify notify_;
  std::set<std::string> notified_;
};

}  // namespace m2doctor
