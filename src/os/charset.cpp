#include "os/charset.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor::os {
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

/// Java knows about 900 encoding names, and nearly all start with one of these. `ANSI` and `UFT-8` do not.
bool may_be_a_java_name(std::string_view key) {
  return starts_with_any(key,
                         words("8859 big5 cp cs euc gb ibm iso jis koi8 ks latin mac ms shiftjis sjis tis windows"));
}

/// The names that iconv spells differently, or uses for another table: its Shift_JIS has no `~` or `\`.
std::string_view renamed_for_iconv(std::string_view key) {
  if (key == "shiftjis" || key == "sjis") return "CP932";
  return key == "macroman" ? "MACINTOSH" : key == "ksc56011987" ? "EUC-KR" : "";
}

std::string single_bytes_to_utf8(std::string_view bytes, char32_t highest) {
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
  if (key == "iso88591" || key == "latin1") return {single_bytes_to_utf8(bytes, 0xFF)};
  if (key == "usascii" || key == "ascii") return {single_bytes_to_utf8(bytes, 0x7F)};
  if (key == "cp1252") return {windows_1252_to_utf8(bytes)};
  const bool is_plausible = may_be_a_java_name(key);
  for (const auto name :
       {renamed_for_iconv(key), encoding, std::string_view(key).substr(is_plausible ? 0 : key.size())}) {
    if (auto text = convert_to_utf8(bytes, name)) return {std::move(*text)};
  }
  return {single_bytes_to_utf8(bytes, 0x7F), is_plausible ? Decoded::Outcome::unavailable : Decoded::Outcome::unknown};
}

}  // namespace m2doctor::os
