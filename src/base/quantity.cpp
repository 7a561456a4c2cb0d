#include "base/quantity.hpp"

#include <fmt/format.h>

#include <array>
#include <span>

#include "base/error.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

struct Unit {
  std::string_view names;
  double factor;
};

constexpr double kibi = 1024;
constexpr std::array size_units{Unit{"b byte bytes", 1}, Unit{"k kb ki kib kilobyte kilobytes", kibi},
                                Unit{"m mb mi mib megabyte megabytes", kibi* kibi},
                                Unit{"g gb gi gib gigabyte gigabytes", kibi* kibi* kibi},
                                Unit{"t tb ti tib terabyte terabytes", kibi* kibi* kibi* kibi}};

constexpr double one_day = 86'400'000;
constexpr std::array duration_units{
    Unit{"s sec secs second seconds", 1000},   Unit{"m min mins minute minutes", 60'000},
    Unit{"h hr hrs hour hours", 3'600'000},    Unit{"d day days", one_day},
    Unit{"w wk wks week weeks", 7 * one_day},  Unit{"mo month months", 30 * one_day},
    Unit{"y yr yrs year years", 365 * one_day}};

/// Removes a number and its unit from the start of `text`, and returns their value.
std::optional<double> take_quantity(std::string_view& text, std::span<const Unit> units) {
  const auto number = text.substr(0, text.find_first_not_of("0123456789."));
  text = trim(text.substr(number.size()));
  const std::string_view name(text.begin(), std::ranges::find_if_not(text, is_letter));
  text = trim(text.substr(name.size()));
  // Other tools read `6M` as months. Reading it as minutes would delete more than the user meant.
  if (name == "M" && units.data() == duration_units.data()) return std::nullopt;
  const Unit* unit = find_where(units, [&](const Unit& each) { return contains(words(each.names), lower(name)); });
  const auto value = parse_real(number);
  return value && unit != nullptr ? std::optional(*value * unit->factor) : std::nullopt;
}

}  // namespace

std::int64_t parse_size(std::string_view text) {
  const std::string typed = std::string(trim(text)) + (all_digits(trim(text)) ? "B" : "");
  std::string_view rest = typed;
  const auto bytes = take_quantity(rest, size_units);
  if (bytes && rest.empty() && *bytes < 1e18) return static_cast<std::int64_t>(*bytes);
  throw UsageError({.message = fmt::format("`{}` is not a size", text),
                    .fix = "write a number and a unit, such as `500M`, `10G` or `1.5GiB`"});
}

Duration parse_duration(std::string_view text) {
  std::string_view rest = trim(text);
  for (double total = 0; const auto part = take_quantity(rest, duration_units);) {
    total += *part;
    // A longer duration would select the same files, and could overflow a clock that counts nanoseconds.
    if (rest.empty()) return Duration{static_cast<std::int64_t>(std::min(total, 200 * 365 * one_day))};
  }
  throw UsageError({.message = fmt::format("`{}` is not a duration", text),
                    .fix = "write a number and a unit, such as `90s`, `5m`, `12h`, `30d`, `2w` or `6 months`"});
}

}  // namespace m2doctor
