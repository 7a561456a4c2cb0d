#include "base/display.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <cmath>

#include "base/encoding.hpp"

namespace m2doctor {
namespace {

bool is_printable_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

constexpr bool is_control(char32_t c) {
  const bool reorders_text =
      c == 0x061C || c == 0x200E || c == 0x200F || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return c < 0x20 || (c >= 0x7F && c < 0xA0) || reorders_text;
}

/// The position of the `@` that ends the user and password. `url` is the text after a `://`.
std::size_t end_of_user(std::string_view url) {
  constexpr std::string_view stops = "/ \t\n";
  auto end = url.find_first_of(stops);
  const auto colon = url.substr(0, end).find(':');
  if (colon != std::string_view::npos && !url.starts_with('[')) {
    const auto port = url.substr(colon + 1, end - colon - 1);
    const bool is_port = !port.empty() && is_digit(port.front()) && std::ranges::none_of(port, is_letter);
    const auto at = url.find('@', colon);
    // A password may contain a slash or a space. Text with both is a sentence after the URL, not a password.
    const auto password = url.substr(colon + 1, at - colon - 1);
    const bool is_prose =
        has(password, "\n") || password.starts_with(' ') || (has(password, " ") && has(password, "/"));
    if (!is_port && !is_prose && at != std::string_view::npos) end = url.find_first_of(stops, at);
  }
  return url.substr(0, end).rfind('@');
}

/// Servers also accept a token as the user, with an empty or a fixed password. So the user is shown only if it is a
/// simple name and has a real password.
bool is_user_name(std::string_view user, std::string_view password) {
  constexpr std::size_t longest_name = 12;
  constexpr std::array fixed_passwords{"", "x", "-", "none", "token", "unused", "x-oauth-basic", "api_token"};
  return user.size() <= longest_name && !contains(fixed_passwords, lower(password)) &&
         std::ranges::all_of(user, [](char c) {
           return (c >= 'a' && c <= 'z') || has("._-", {&c, 1});
         });
}

/// Moves the first word of `url` to `result`, with `***` for the value in `?private_token=...` and the like.
void mask_query(std::string_view& url, std::string& result) {
  std::string_view word = url.substr(0, url.find_first_of(" \t\n"));
  if (!has(word, "?")) return;
  url.remove_prefix(word.size());
  for (auto equals = word.find('='); equals != std::string_view::npos; equals = word.find('=')) {
    const std::string name = lower(word.substr(0, equals));
    result += word.substr(0, equals + 1);
    word.remove_prefix(equals + 1);
    constexpr std::array secrets{"token", "password", "pwd", "secret", "key", "sig", "signature"};
    if (!ends_with_any(name, secrets)) continue;
    result += "***";
    word.remove_prefix(std::min(word.find_first_of("&/),"), word.size()));
  }
  result += word;
}

}  // namespace

std::string printable(std::string_view text) {
  if (is_printable_ascii(text)) return std::string(text);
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

std::string mask_passwords(std::string_view text) {
  std::string result;
  for (auto scheme = text.find("://"); scheme != std::string_view::npos; scheme = text.find("://")) {
    result += text.substr(0, scheme + 3);
    text.remove_prefix(scheme + 3);
    if (result.ends_with("file://")) continue;
    // A Base64 password can start with `//`, so a `://` directly after the user name does not start the next URL.
    const auto next = text.find("://");
    const bool follows_user = next != std::string_view::npos && next == text.find_first_of(":/@, \t\n");
    std::string_view url = text.substr(0, follows_user ? text.find("://", next + 3) : next);
    text.remove_prefix(url.size());
    if (const auto at = end_of_user(url); at != std::string_view::npos) {
      const auto colon = url.find(':');
      const bool shows_user = colon < at && is_user_name(url.substr(0, colon), url.substr(colon + 1, at - colon - 1));
      result.append(shows_user ? url.substr(0, colon + 1) : "").append("***");
      url.remove_prefix(at);
    }
    mask_query(url, result);
    result += url;
  }
  return result.append(text);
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
  // Integers are much faster to format than floating-point numbers, which matters in a long list.
  if (value >= 99.95) return fmt::format("{} {}", std::llrint(value), units[unit]);
  const auto tenths = std::llrint(value * 10);
  return fmt::format("{}.{} {}", tenths / 10, tenths % 10, units[unit]);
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

std::size_t display_width(std::string_view text) {
  if (is_printable_ascii(text)) return text.size();
  std::size_t width = 0;
  while (!text.empty()) {
    const auto code_point = take_code_point(text);
    width += code_point ? utf8proc_charwidth(static_cast<utf8proc_int32_t>(*code_point)) : 1;
  }
  return width;
}

}  // namespace m2doctor
