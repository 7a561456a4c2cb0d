// The encoding of an XML file. It is declared in xml_source.hpp.

#include <fmt/format.h>

#include "base/charset.hpp"
#include "base/encoding.hpp"
#include "base/text.hpp"
#include "maven/xml_source.hpp"

namespace m2doctor {
namespace {

bool starts_with_declaration(std::string_view text) {
  return strip_prefix(text, "<?xml") && !text.empty() && is_space(text.front());
}

/// The value of `name` in the declaration at the start of `text`.
std::optional<std::string> declared(std::string_view text, std::string_view name) {
  if (!starts_with_declaration(text)) return std::nullopt;
  text = text.substr(0, text.find('>'));
  if (!has(text, name)) return std::nullopt;
  text = trim(text.substr(text.find(name) + name.size()));
  if (!strip_prefix(text, "=")) return "";
  text = trim(text);
  if (text.empty()) return "";
  return std::string(text.substr(1, text.find(text.front(), 1) - 1));
}

bool is_wide(std::string_view encoding) {
  const std::string name = replace_all(lower(encoding), "-", "");
  return name.starts_with("utf16") || name.starts_with("utf32") || name.starts_with("unicode");
}

XmlSource refused(std::string cause) { return {.fault = XmlFault{0, std::move(cause)}}; }

/// The text of a file in UTF-16 or UTF-32, which shows in its first four bytes.
std::optional<std::string> decode_wide(std::string_view bytes, XmlParser parser) {
  using namespace std::string_view_literals;
  const auto starts = [&](std::string_view a, std::string_view b) {
    return bytes.starts_with(a) || bytes.starts_with(b);
  };
  if (parser == XmlParser::stax) {
    if (starts("\xFF\xFE\0\0"sv, "<\0\0\0"sv)) return decode_marked(decode(bytes, "UTF-32LE").text);
    if (starts("\0\0\xFE\xFF"sv, "\0\0\0<"sv)) return decode_marked(decode(bytes, "UTF-32BE").text);
  }
  if (starts("\xFF\xFE", "<\0?\0"sv) || starts("\xFE\xFF", "\0<\0?"sv)) return decode_marked(bytes);
  return std::nullopt;
}

XmlSource decode_narrow(std::string_view bytes, XmlParser parser) {
  strip_prefix(bytes, byte_order_mark);
  const bool is_ebcdic = bytes.starts_with("\x4C\x6F\xA7\x94");
  const std::string encoding =
      (is_ebcdic ? declared(decode(bytes, "IBM037").text, "encoding") : declared(bytes, "encoding")).value_or("UTF-8");
  if (is_wide(encoding)) return refused(fmt::format("it declares `{}`, but was not saved so", encoding));
  auto [text, outcome] = decode(bytes, encoding);
  if (outcome == Decoded::Outcome::unknown) return refused(fmt::format("Java has no encoding `{}`", encoding));
  XmlSource source{std::move(text)};
  if (outcome == Decoded::Outcome::unavailable && source.text != bytes) source.lost_encoding = encoding;
  // Woodstox decodes these two by itself, and forgives nothing.
  const bool is_checked = parser == XmlParser::stax && (has(lower(encoding), "utf") || has(lower(encoding), "ascii"));
  if (is_checked && source.text != bytes) {
    const auto offset = std::ranges::mismatch(bytes, source.text).in1 - bytes.begin();
    source.fault = {static_cast<std::size_t>(offset), fmt::format("this line is not in {}", encoding)};
  }
  return source;
}

XmlSource decode_by_rules(std::string_view bytes, const XmlRules& rules) {
  auto wide = decode_wide(bytes, rules.parser);
  if (rules.always_utf8) return wide ? refused("this Maven reads it only as UTF-8") : XmlSource{as_utf8(bytes)};
  if (!wide) return decode_narrow(bytes, rules.parser);
  const std::string encoding = declared(*wide, "encoding").value_or("UTF-16");
  if (!is_wide(encoding)) return refused(fmt::format("it declares `{}`, but was saved as UTF-16", encoding));
  return {std::move(*wide)};
}

/// Plexus lets one character stand before the declaration, which may be a second mark.
std::optional<XmlFault> check_declaration(std::string& text, XmlParser parser) {
  const bool is_stax = parser == XmlParser::stax;
  std::size_t start = 0;
  if (!is_stax && text.starts_with(byte_order_mark)) {
    text.erase(0, byte_order_mark.size());
  } else if (!is_stax && !text.empty() && is_space(text.front())) {
    start = 1;
  }
  if (text.starts_with(byte_order_mark)) return XmlFault{0, "it has a byte order mark too many"};
  const auto declaration = std::string_view(text).substr(start);
  if (!starts_with_declaration(declaration)) return std::nullopt;
  const auto version = declared(declaration, "version");
  if (version != "1.0" && !(is_stax && version == "1.1")) return XmlFault{start, "its XML version is not 1.0"};
  if (declared(declaration, "encoding") == "") return XmlFault{start, "its encoding has no name"};
  // Blanked, so that any other declaration is one too many.
  const auto end = std::min(text.find("?>"), text.size() - 2) + 2;
  std::replace_if(
      text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end), [](char c) { return !is_space(c); }, ' ');
  return std::nullopt;
}

}  // namespace

XmlSource decode_xml(std::string_view bytes, const XmlRules& rules) {
  XmlSource source = decode_by_rules(bytes, rules);
  if (!source.fault) source.fault = check_declaration(source.text, rules.parser);
  return source;
}

}  // namespace m2doctor
