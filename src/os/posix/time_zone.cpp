#include "os/time_zone.hpp"

#include <array>
#include <cstdlib>
#include <ctime>

namespace m2doctor::os {
namespace {

namespace chrono = std::chrono;

std::tm local_calendar(Time time) {
  const std::time_t seconds = chrono::floor<chrono::seconds>(time).time_since_epoch().count();
  std::tm calendar{};
  localtime_r(&seconds, &calendar);
  return calendar;
}

}  // namespace

// NOLINTBEGIN(concurrency-mt-unsafe): it runs before any thread starts
void use_time_zone(const std::string& zone) {
  setenv("TZ", zone.c_str(), 1);
  tzset();
}
// NOLINTEND(concurrency-mt-unsafe)

Time local_midnight(Time time, int days_later) {
  std::tm day = local_calendar(time);
  day.tm_mday += days_later;
  day.tm_hour = day.tm_min = day.tm_sec = 0;
  day.tm_isdst = -1;
  const Time start{chrono::seconds{std::mktime(&day)}};
  // Where summer time ends at 01:00, midnight happens twice, and Java's calendar takes the second.
  const Time hour_later = start + chrono::hours{1};
  return local_calendar(hour_later).tm_hour == 0 ? hour_later : start;
}

std::string format_when(Time time, Time now) {
  const char* pattern = "%Y-%m-%d %H:%M";
  if (time >= local_midnight(now, -1) && time < local_midnight(now, 2)) {
    pattern = time < local_midnight(now)      ? "yesterday %H:%M"
              : time < local_midnight(now, 1) ? "today %H:%M"
                                              : "tomorrow %H:%M";
  }
  const std::tm calendar = local_calendar(time);
  std::array<char, 64> buffer{};
  return {buffer.data(), std::strftime(buffer.data(), buffer.size(), pattern, &calendar)};
}

}  // namespace m2doctor::os
