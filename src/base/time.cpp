#include "base/time.hpp"

#include <fmt/format.h>

#include <array>
#include <ctime>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace m2doctor {
namespace {

namespace chrono = std::chrono;

std::time_t to_seconds(Time time) { return chrono::floor<chrono::seconds>(time).time_since_epoch().count(); }

std::tm local_calendar(Time time) {
  const std::time_t seconds = to_seconds(time);
  std::tm calendar{};
  localtime_r(&seconds, &calendar);
  return calendar;
}

std::string format_calendar(const char* pattern, const std::tm& calendar) {
  std::array<char, 64> buffer{};
  return {buffer.data(), std::strftime(buffer.data(), buffer.size(), pattern, &calendar)};
}

}  // namespace

Time from_milliseconds(std::int64_t milliseconds) {
  constexpr std::int64_t year_9999 = 253'370'764'800'000;
  return Time{Duration{std::clamp(milliseconds, -year_9999 / 10, year_9999)}};
}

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

std::optional<Time> parse_stamp(std::string_view text) {
  const std::string digits = replace_all(text, ".", "");
  if (digits.size() != 14 || !all_digits(digits)) return std::nullopt;
  const auto field = [&](std::size_t at, std::size_t size) { return std::stoi(digits.substr(at, size)); };
  const chrono::year_month_day date = chrono::year{field(0, 4)} / field(4, 2) / field(6, 2);
  if (!date.ok()) return std::nullopt;
  return chrono::sys_days{date} + chrono::hours{field(8, 2)} + chrono::minutes{field(10, 2)} +
         chrono::seconds{field(12, 2)};
}

std::string format_iso(Time time) {
  const std::time_t seconds = to_seconds(time);
  std::tm calendar{};
  gmtime_r(&seconds, &calendar);
  return format_calendar("%Y-%m-%dT%H:%M:%SZ", calendar);
}

std::string format_when(Time time, Time now) {
  const char* pattern = "%Y-%m-%d %H:%M";
  if (time >= local_midnight(now, -1) && time < local_midnight(now, 2)) {
    pattern = time < local_midnight(now)      ? "yesterday %H:%M"
              : time < local_midnight(now, 1) ? "today %H:%M"
                                              : "tomorrow %H:%M";
  }
  return format_calendar(pattern, local_calendar(time));
}

std::string format_age(Duration age) {
  if (age < chrono::minutes{-1}) return "future";
  if (age < chrono::minutes{1}) return "new";
  if (age < chrono::hours{1}) return fmt::format("{} min", age / chrono::minutes{1});
  if (age < chrono::days{2}) return counted(age / chrono::hours{1}, "hour");
  if (age < chrono::days{90}) return counted(age / chrono::days{1}, "day");
  if (age < chrono::years{2}) return counted(age / chrono::months{1}, "month");
  return counted(age / chrono::years{1}, "year");
}

}  // namespace m2doctor
