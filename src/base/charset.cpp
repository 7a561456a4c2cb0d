#include "base/charset.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <memory>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

/// `iso88591` for `ISO-8859-1` and `ISO8859_1`, and `cp932` for `MS932` and `x-windows-932`.
std::string key_of_encoding(std::string_view name) {
  std::string key = lower(name);
  if (key.starts_with("x-")) key.erase(0, 2);
  std::erase_if(key, [](char c) { return !is_letter(c) && !is_digit(c); });
  std::string_view number = key;
  const bool is_code_page = (strip_prefix(number, "windows") || strip_prefix(number, "ms")) && all_digits(number);
  return is_code_page ? "cp" + std::string(number) : key;
}

/// Java has some 900 names, and nearly all start like this. `ANSI` and `UFT-8` do not.
bool may_be_javas(std::string_view key) {
  return std::ranges::any_of(words("8859 big5 cp cs euc gb ibm iso jis koi8 ks latin mac ms shiftjis sjis tis windows"),
                             [&](const std::string& start) { return key.starts_with(start); });
}

/// Where the C library spells a name otherwise, or means another table by it: its Shift_JIS has no `~` or `\`.
std::string_view renamed_for_iconv(std::string_view key) {
  using Pair = std::pair<std::string_view, std::string_view>;
  constexpr std::array renamed{Pair{"shiftjis", "CP932"}, Pair{"sjis", "CP932"}, Pair{"macroman", "MACINTOSH"},
                               Pair{"ksc56011987", "EUC-KR"}};
  const auto* found = std::ranges::find(renamed, key, &Pair::first);
  return found == renamed.end() ? "" : found->second;
}

struct CloseConverter {
  void operator()(void* converter) const { iconv_close(converter); }
};

std::optional<std::string> convert(std::string_view bytes, std::string_view encoding) {
  // iconv takes an empty name for the locale's encoding, and what follows a slash for options.
  if (encoding.empty() || has(encoding, "/")) return std::nullopt;
  void* opened = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, CloseConverter> converter(opened);
  std::string text;
  char* next = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, 1024> buffer{};
    char* filled = buffer.data();
    std::size_t room = buffer.size();
    const bool stuck = iconv(opened, &next, &left, &filled, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), filled);
    if (!stuck) continue;
    text += replacement_mark;
    next += left > 0 ? 1 : 0;
    left -= left > 0 ? 1 : 0;
  }
  return text;
}

std::string widened(std::string_view bytes, char32_t highest) {
  std::string text;
  text.reserve(bytes.size() + 1);
  while (!bytes.empty()) {
    const auto* other = std::ranges::find_if(bytes, [](unsigned char byte) { return byte >= 0x80; });
    text.append(bytes.begin(), other);
    if (other == bytes.end()) break;
    const auto byte = static_cast<unsigned char>(*other);
    append_utf8(text, byte <= highest ? byte : U'\uFFFD');
    bytes = {other + 1, bytes.end()};
  }
  return text;
}

}  // namespace

Decoded decode(std::string_view bytes, std::string_view encoding) {
  const std::string key = key_of_encoding(encoding);
  // Nearly all files are in one of these, which must work where iconv has no tables, as in a small container.
  if (key == "utf8" && !has(encoding, "_")) return {as_utf8(bytes)};
  if (key == "iso88591" || key == "latin1") return {widened(bytes, 0xFF)};
  if (key == "usascii" || key == "ascii") return {widened(bytes, 0x7F)};
  if (key == "cp1252") return {windows_1252_to_utf8(bytes)};
  const bool is_plausible = may_be_javas(key);
  for (const auto name :
       {renamed_for_iconv(key), encoding, std::string_view(key).substr(is_plausible ? 0 : key.size())}) {
    if (auto text = convert(bytes, name)) return {std::move(*text)};
  }
  return {widened(bytes, 0x7F), is_plausible ? Decoded::Outcome::unavailable : Decoded::Outcome::unknown};
}

}  // namespace m2doctor
