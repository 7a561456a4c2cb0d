#pragma once

#include <string>

#include "base/time.hpp"

namespace m2doctor::os {

/// Uses the time zone of a `TZ` value for the rest of the process. Call it before any thread starts.
void use_time_zone(const std::string& zone);

/// The start of the local day that is `days_later` days after the day of `time`.
Time local_midnight(Time time, int days_later = 0);

/// In local time: `today 09:12`, `2026-01-02 03:04`.
std::string format_when(Time time, Time now);

}  // namespace m2doctor::os
