#pragma once

#include <optional>
#include <string>

#include "base/time.hpp"

namespace m2doctor {

/// How often Maven asks again: `always`, `daily`, `interval:MINUTES` or `never`. Any other word means never.
struct UpdatePolicy {
  std::string word = "daily";

  /// The moment from which something last asked for at `last` is due; nothing if it never is.
  [[nodiscard]] std::optional<Time> due_after(Time last) const;
  [[nodiscard]] bool is_due(Time last, Time now) const;
  /// For comparing policies: the smaller, the more often.
  [[nodiscard]] std::int64_t period_in_minutes() const;
};

}  // namespace m2doctor
