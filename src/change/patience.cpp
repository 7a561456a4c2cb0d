#include "change/patience.hpp"

#include <fmt/format.h>

#include <thread>

namespace m2doctor {

bool Patience::await(const Attempt& attempt, Duration pause) {
  auto obstacle = attempt();
  if (!obstacle) return false;
  const auto deadline = std::chrono::steady_clock::now() + left_;
  while (obstacle && left_ > Duration{0}) {
    tell_once({.message = "waiting for " + *obstacle});
    std::this_thread::sleep_for(std::min(pause, left_));
    obstacle = attempt();
    left_ = std::chrono::ceil<Duration>(deadline - std::chrono::steady_clock::now());
  }
  if (obstacle) {
    give_up({.message = "the repository is in use",
             .cause = fmt::format("waited {} s for {}", limit_.count() / 1000, *obstacle),
             .fix = "allow more time with `--wait DURATION`"});
  }
  return true;
}

void Patience::give_up(Diagnostic obstacle) {
  if (!force_) {
    obstacle.fix += fmt::format("{}`--force` goes on regardless", obstacle.fix.empty() ? "" : "; ");
    throw Error(obstacle);
  }
  obstacle.message += ", but the change goes on";
  obstacle.fix.clear();
  tell_once(obstacle);
}

void Patience::stop_insisting() {
  force_ = true;
  left_ = limit_ = std::chrono::seconds{1};
}

void Patience::tell_once(const Diagnostic& diagnostic) {
  if (told_.insert(diagnostic.message).second) tell_(diagnostic);
}

}  // namespace m2doctor
