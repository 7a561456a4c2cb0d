#include "base/time.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "base/text.hpp"

namespace m2doctor {

namespace chrono = std::chrono;

Time from_milliseconds(std::int64_t milliseconds) {
  constexpr std::int64_t year_9999 = 253'370'764'800'000;
  return Time{Duration{std::clamp(milliseconds, -year_9999 / 10, year_9999)}};
}

std::optional<Time> parse_timestamp(std::string_view text) {
  const std::string digits = replace_all(text, ".", "");
  if (digits.size() != 14 || !all_digits(digits)) return std::nullopt;
  const auto field = [&](std::size_t at, std::size_t size) { return std::stoi(digits.substr(at, size)); };
  const chrono::year_month_day date = chrono::year{field(0, 4)} / field(4, 2) / field(6, 2);
  if (!date.ok()) return std::nullopt;
  return chrono::sys_days{date} + chrono::hours{field(8, 2)} + chrono::minutes{field(10, 2)} +
         chrono::seconds{field(12, 2)};
}

std::string format_iso(Time time) {
  const auto day = chrono::floor<chrono::days>(time);
  const chrono::year_month_day date{day};
  const chrono::hh_mm_ss clock{time - day};
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", int{date.year()}, unsigned{date.month()},
                     unsigned{date.day()}, clock.hours().count(), clock.minutes().count(), clock.seconds().count());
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
