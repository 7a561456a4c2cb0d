#include "store/locks/wait_policy.hpp"

#include <fmt/format.h>

#include <thread>

namespace m2doctor {

bool WaitPolicy::await(const Attempt& attempt, Duration pause) {
  auto obstacle = attempt();
  if (!obstacle) return false;
  const auto deadline = std::chrono::steady_clock::now() + left_;
  while (obstacle && left_ > Duration{0}) {
    notify_once({.message = "waiting for " + *obstacle});
    std::this_thread::sleep_for(std::min(pause, left_));
    obstacle = attempt();
    left_ = std::chrono::ceil<Duration>(deadline - std::chrono::steady_clock::now());
  }
  if (obstacle) {
    fail_unless_forced({.message = "the repository is in use",
                        .cause = fmt::format("waited {} s for {}", limit_.count() / 1000, *obstacle),
                        .fix = "allow more time with `--wait DURATION`"});
  }
  return true;
}

void WaitPolicy::fail_unless_forced(Diagnostic obstacle) {
  if (!force_) {
    obstacle.fix += fmt::format("{}use `--force` to continue anyway", obstacle.fix.empty() ? "" : "; ");
    throw Error(obstacle);
  }
  obstacle.message += ", but the change continues";
  obstacle.fix.clear();
  notify_once(obstacle);
}

void WaitPolicy::force_after_short_wait() {
  force_ = true;
  left_ = limit_ = std::chrono::seconds{1};
}

void WaitPolicy::notify_once(const Diagnostic& diagnostic) {
  if (notified_.insert(diagnostic.message).second) notify_(diagnostic);
}

}  // namespace m2doctor
