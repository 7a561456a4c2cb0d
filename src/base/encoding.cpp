#include "base/encoding.hpp"

#include <fmt/format.h>

#include <cstring>

#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr char32_t replacement = 0xFFFD;

constexpr bool is_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }

std::string utf16_bytes_to_utf8(std::string_view bytes, std::size_t high_byte) {
  std::u16string units;
  for (; bytes.size() >= 2; bytes.remove_prefix(2)) {
    units += static_cast<char16_t>(static_cast<unsigned char>(bytes[high_byte]) << 8 |
                                   static_cast<unsigned char>(bytes[1 - high_byte]));
  }
  return utf16_to_utf8(units);
}

/// Java gives one replacement for all of a sequence that breaks off.
std::size_t broken_sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const std::size_t most = std::min<std::size_t>(bytes.size(), lead > 0xF4 || lead < 0xE0 ? 1 : lead >= 0xF0 ? 3 : 2);
  std::size_t length = 1;
  while (length < most && (bytes[length] & 0xC0) == 0x80) ++length;
  return length;
}

}  // namespace

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  int following = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> following) | (code_point >> (6 * following)));
  while (following-- > 0) text += static_cast<char>(0x80U | ((code_point >> (6 * following)) & 0x3FU));
}

std::optional<char32_t> take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t following = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < following) return std::nullopt;
  char32_t value = lead & (0x3FU >> following);
  for (const char c : text.substr(0, following)) {
    if ((c & 0xC0) != 0x80) return std::nullopt;
    value = value << 6 | (c & 0x3FU);
  }
  const bool overlong = (following == 2 && value < 0x800) || (following == 3 && value < 0x10000);
  if (overlong || is_surrogate(value) || value > 0x10FFFF) return std::nullopt;
  text.remove_prefix(following);
  return value;
}

std::size_t utf8_length(std::string_view bytes) {
  std::string_view rest = bytes;
  while (!rest.empty()) {
    // Nearly all text is ASCII, which goes by eight bytes at a time.
    for (std::uint64_t eight = 0; rest.size() > sizeof eight; rest.remove_prefix(sizeof eight)) {
      std::memcpy(&eight, rest.data(), sizeof eight);
      if ((eight & 0x8080'8080'8080'8080U) != 0) break;
    }
    const std::size_t valid = bytes.size() - rest.size();
    if (!take_code_point(rest)) return valid;
  }
  return bytes.size();
}

std::string as_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size() + 1);  // The XML reader adds a line end.
  for (auto valid = utf8_length(bytes); valid < bytes.size(); valid = utf8_length(bytes)) {
    text.append(bytes.substr(0, valid)).append(replacement_mark);
    bytes.remove_prefix(valid);
    bytes.remove_prefix(broken_sequence_length(bytes));
  }
  text += bytes;
  return text;
}

std::string utf16_to_utf8(std::u16string_view units) {
  std::string text;
  for (std::size_t i = 0; i < units.size(); ++i) {
    char32_t value = units[i];
    if ((value & 0xFC00U) == 0xD800 && i + 1 < units.size() && (units[i + 1] & 0xFC00U) == 0xDC00) {
      value = 0x10000 + ((value & 0x3FFU) << 10 | (units[++i] & 0x3FFU));
    }
    append_utf8(text, is_surrogate(value) ? replacement : value);
  }
  return text;
}

std::u16string utf8_to_utf16(std::string_view text) {
  std::u16string units;
  while (!text.empty()) {
    const char32_t value = take_code_point(text).value_or(replacement);
    if (value >= 0x10000) units += static_cast<char16_t>(0xD800 | (value - 0x10000) >> 10);
    units += static_cast<char16_t>(value >= 0x10000 ? 0xDC00 | (value & 0x3FFU) : value);
  }
  return units;
}

std::string windows_1252_to_utf8(std::string_view bytes) {
  // It is ISO-8859-1 but for these, from 0x80 on.
  constexpr std::u16string_view punctuation = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? punctuation[byte - 0x80] : byte);
  }
  return text;
}

std::string decode_marked(std::string_view bytes) {
  if (strip_prefix(bytes, "\xFE\xFF") || bytes.starts_with({"\0<\0?", 4})) return utf16_bytes_to_utf8(bytes, 0);
  if (strip_prefix(bytes, "\xFF\xFE") || bytes.starts_with({"<\0?\0", 4})) return utf16_bytes_to_utf8(bytes, 1);
  strip_prefix(bytes, byte_order_mark);
  return std::string(bytes);
}

std::string percent_encoded(std::string_view text, bool (*keep)(char)) {
  std::string result;
  for (const char c : text) {
    if (keep(c)) {
      result += c;
    } else {
      result += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return result;
}

std::string percent_decoded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const bool escape = text.size() >= 3 && text.front() == '%' && all_hex(text.substr(1, 2));
    result += escape ? static_cast<char>(std::stoi(std::string(text.substr(1, 2)), nullptr, 16)) : text.front();
    text.remove_prefix(escape ? 3 : 1);
  }
  return result;
}

}  // namespace m2doctor
