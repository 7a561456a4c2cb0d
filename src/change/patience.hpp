#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>

#include "base/error.hpp"
#include "base/time.hpp"

namespace m2doctor {

/// How long one command waits, for builds and locks together, and what it does then.
class Patience {
 public:
  using Tell = std::function<void(const Diagnostic&)>;
  /// What is in the way, to follow `waiting for`; nothing once the way is free.
  using Attempt = std::function<std::optional<std::string>()>;

  Patience(Duration limit, bool force, Tell tell)
      : left_(limit), limit_(limit), force_(force), tell_(std::move(tell)) {}

  /// Tries until it works or the time is up, and then gives up. Returns whether the first try failed.
  bool await(const Attempt& attempt, Duration pause = Duration{50});
  /// Throws; with `--force` it only warns.
  void give_up(Diagnostic obstacle);
  /// From now on, waits briefly and goes on: a half-done change has to be taken back whatever happens.
  void stop_insisting();

 private:
  void tell_once(const Diagnostic& diagnostic);

  Duration left_, limit_;
  bool force_;
  Tell tell_;
  std::set<std::string> told_;
};

}  // namespace m2doctor
