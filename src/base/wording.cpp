#include "base/wording.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <numeric>
#include <set>

#include "base/encoding.hpp"
#include "base/error.hpp"

namespace m2doctor {
namespace {

constexpr bool is_control(char32_t c) {
  const bool reorders_text = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || reorders_text;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const std::string_view before = text;
    const auto code_point = take_code_point(text);
    const auto bytes = before.substr(0, before.size() - text.size());
    if (code_point && !is_control(*code_point)) {
      result += bytes;
    } else {
      for (const char c : bytes) result += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    }
  }
  return result;
}

std::string shell_quoted(std::string_view word) {
  const auto is_plain = [](char c) { return is_letter(c) || is_digit(c) || has("_-+=:,./@%", {&c, 1}); };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  if (printable(word) == word) return fmt::format("'{}'", replace_all(word, "'", R"('\'')"));
  return fmt::format("$'{}'", printable(replace_all(replace_all(word, "\\", "\\\\"), "'", "\\x27")));
}

std::string mask_passwords(std::string_view text) {
  std::string result;
  for (auto scheme = text.find("://"); scheme != std::string_view::npos; scheme = text.find("://")) {
    result += text.substr(0, scheme + 3);
    text.remove_prefix(scheme + 3);
    const auto address = text.substr(0, text.find_first_of(" \t\n"));
    const auto colon = address.find(':');
    auto end = address.find('/');
    // What follows the colon is a password with a slash in it, unless it is a port.
    if (colon < end && !address.starts_with('[') && !all_digits(address.substr(colon + 1, end - colon - 1))) {
      end = address.find('/', std::min(address.find('@'), address.size()));
    }
    const auto at = address.substr(0, end).rfind('@');
    if (at == std::string_view::npos || result.ends_with("file://")) continue;
    result.append(colon < at ? address.substr(0, colon + 1) : "").append("***");  // A lone user may be a token.
    text.remove_prefix(at);
  }
  return result.append(text);
}

std::int64_t parse_size(std::string_view text) {
  const std::string typed = lower(trim(text));
  const std::string number = typed.substr(0, typed.find_first_not_of("0123456789."));
  std::string_view unit = trim(std::string_view(typed).substr(number.size()));
  if (!strip_suffix(unit, "ib")) strip_suffix(unit, "b");
  const auto power = unit.empty() ? 0 : std::string_view(" kmgt").find(unit);
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error == std::errc{} && end == number.data() + number.size() && unit.size() <= 1 && power <= 4) {
    for (std::size_t i = 0; i < power; ++i) value *= 1024;
    if (value < 1e18) return static_cast<std::int64_t>(value);
  }
  throw UsageError({.message = fmt::format("`{}` is not a size", text),
                    .fix = "write a number and a unit, such as `500M`, `10G` or `1.5GiB`"});
}

std::string format_count(std::int64_t count) {
  if (count < 1000) return std::to_string(count);
  return fmt::format("{},{:03}", format_count(count / 1000), count % 1000);
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", format_count(count), noun, count == 1 ? "" : "s");
}

std::string format_size(std::int64_t bytes) {
  if (bytes < 1024) return fmt::format("{} B", bytes);
  constexpr std::array units{"KiB", "MiB", "GiB", "TiB"};
  double value = static_cast<double>(bytes) / 1024;
  std::size_t unit = 0;
  for (; value >= 1023.5 && unit + 1 < units.size(); ++unit) value /= 1024;
  return fmt::format("{:.{}f} {}", value, value < 99.95 ? 1 : 0, units[unit]);
}

std::string listed(Strings names, std::size_t most) {
  if (names.size() < 2) return join(names, "");
  std::string last = names.back();
  if (names.size() > most) {
    last = fmt::format("{} more", names.size() - most + 1);
    names.resize(most);
  }
  names.pop_back();
  return fmt::format("{} and {}", join(names, ", "), last);
}

Strings near_misses(std::string_view typed, const Strings& candidates) {
  const std::string wanted = lower(typed);
  const std::size_t allowed = wanted.size() < 4 ? 1 : std::max<std::size_t>(2, wanted.size() / 6);
  std::set<std::pair<std::size_t, std::string>> ranked;
  for (const auto& candidate : candidates) {
    const std::string other = lower(candidate);
    const std::size_t distance = edit_distance(wanted, other);
    if (distance <= allowed || (wanted.size() > 2 && has(other, wanted))) ranked.emplace(distance, candidate);
  }
  Strings best;
  for (const auto& [distance, candidate] : ranked) {
    if (best.size() < 3) best.push_back(candidate);
  }
  return best;
}

}  // namespace m2doctor
