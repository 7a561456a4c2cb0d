#pragma once

#include <optional>
#include <string>
#include <string_view>

// Text is UTF-8 inside the program. File names are bytes, and may be anything.
namespace m2doctor {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";  ///< U+FFFD
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

void append_utf8(std::string& text, char32_t code_point);

/// Removes the first character from a non-empty `text` and returns it. For invalid UTF-8, removes one byte and
/// returns nothing.
std::optional<char32_t> take_code_point(std::string_view& text);

/// The length of the valid UTF-8 at the start of `bytes`.
std::size_t utf8_length(std::string_view bytes);
inline bool is_utf8(std::string_view bytes) { return utf8_length(bytes) == bytes.size(); }
/// Replaces invalid UTF-8 with U+FFFD.
std::string as_utf8(std::string_view bytes);

std::string utf16_to_utf8(std::u16string_view units);
std::u16string utf8_to_utf16(std::string_view text);
std::string windows_1252_to_utf8(std::string_view bytes);

/// Removes a byte order mark (BOM), and converts UTF-16. Anything else is returned as it is.
std::string decode_by_bom(std::string_view bytes);

/// Writes as `%XX` each byte for which `keep` is false.
std::string percent_encoded(std::string_view text, bool (*keep)(char));
std::string percent_decoded(std::string_view text);

}  // namespace m2doctor
