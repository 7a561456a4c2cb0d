#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace m2doctor {

/// Milliseconds, as Maven records them.
using Duration = std::chrono::milliseconds;
using Time = std::chrono::sys_time<Duration>;

/// Converts a number from a file, and limits it to a range in which arithmetic and calendars work.
Time from_milliseconds(std::int64_t milliseconds);
constexpr std::int64_t to_milliseconds(Time time) { return time.time_since_epoch().count(); }

/// Reads Maven's `yyyyMMddHHmmss` or `yyyyMMdd.HHmmss`, which are UTC.
std::optional<Time> parse_timestamp(std::string_view text);

std::string format_iso(Time time);     ///< `2026-01-02T03:04:05Z`
std::string format_age(Duration age);  ///< `5 min`, `3 days`

}  // namespace m2doctor
