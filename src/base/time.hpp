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

/// A time from a number in a file, held to a range in which arithmetic and calendars work.
Time from_milliseconds(std::int64_t milliseconds);
constexpr std::int64_t to_milliseconds(Time time) { return time.time_since_epoch().count(); }

/// The start of the local day that is `days_later` after the one holding `time`.
Time local_midnight(Time time, int days_later = 0);

/// Reads Maven's `yyyyMMddHHmmss` or `yyyyMMdd.HHmmss`, which are UTC.
std::optional<Time> parse_stamp(std::string_view text);

std::string format_iso(Time time);             ///< `2026-01-02T03:04:05Z`
std::string format_when(Time time, Time now);  ///< Local time: `today 09:12`, `2026-01-02 03:04`
std::string format_age(Duration age);          ///< `5 min`, `3 days`

}  // namespace m2doctor
