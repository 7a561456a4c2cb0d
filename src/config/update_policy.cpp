#include "config/update_policy.hpp"

#include <climits>

#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view interval = "interval";
constexpr std::int64_t minutes_a_day = 1440;

}  // namespace

std::int64_t UpdatePolicy::period_in_minutes() const {
  if (word == "always") return 0;
  if (word == "daily") return minutes_a_day;
  if (!word.starts_with(interval)) return INT_MAX;
  // Maven skips one character without looking at it, and takes a day for a number that it cannot read.
  const auto minutes = parse_integer(std::string_view(word).substr(std::min(word.size(), interval.size() + 1)));
  return minutes && *minutes >= INT_MIN && *minutes <= INT_MAX ? *minutes : minutes_a_day;
}

std::optional<Time> UpdatePolicy::due_after(Time last) const {
  if (word == "always") return Time::min();
  if (word == "daily") return local_midnight(last, 1);
  if (!word.starts_with(interval)) return std::nullopt;
  return last + std::chrono::minutes{period_in_minutes()} + Duration{1};
}

bool UpdatePolicy::is_due(Time last, Time now) const {
  if (word == "daily") return last < local_midnight(now);
  const auto due = due_after(last);
  return due && *due <= now;
}

}  // namespace m2doctor
