#include "base/encoding.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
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

/// Java replaces an incomplete sequence with one U+FFFD, however many bytes it has.
std::size_t broken_sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const std::size_t most = std::min<std::size_t>(bytes.size(), lead > 0xF4 || lead < 0xE0 ? 1 : lead >= 0xF0 ? 3 : 2);
  std::size_t length = 1;
  while (length < most && (bytes[length] & 0xC0) == 0x80) ++length;
  return length;
}

}  // namespace

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) return text.push_back(static_cast<char>(code_point));
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code_point), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

std::optional<char32_t> take_code_point(std::string_view& text) {
  utf8proc_int32_t value = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &value);
  text.remove_prefix(length > 0 ? length : 1);
  return length > 0 ? std::optional(static_cast<char32_t>(value)) : std::nullopt;
}

std::size_t utf8_length(std::string_view bytes) {
  std::string_view rest = bytes;
  while (!rest.empty()) {
    // Nearly all text is ASCII, which is checked eight bytes at a time.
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
    text.append(bytes.substr(0, valid)).append(replacement_character);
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
  // It differs from ISO-8859-1 only in these characters, which start at 0x80.
  constexpr std::u16string_view punctuation = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    append_utf8(text, byte >= 0x80 && byte < 0xA0 ? punctuation[byte - 0x80] : byte);
  }
  return text;
}

std::string decode_by_bom(std::string_view bytes) {
  if (strip_prefix(bytes, "\xFE\xFF") || bytes.starts_with({"\0<\0?", 4})) return utf16_bytes_to_utf8(bytes, 0);
  if (strip_prefix(bytes, "\xFF\xFE") || bytes.starts_with({"<\0?\0", 4})) return utf16_bytes_to_utf8(bytes, 1);
  strip_prefix(bytes, byte_order_mark);
  return std::string(bytes);
}

std::string percent_encoded(std::string_view text, bool (*keep)(char)) {
  std::string result;
  for (const char c : text)
    result += keep(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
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
