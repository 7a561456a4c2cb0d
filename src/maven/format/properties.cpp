#include "maven/format/properties.hpp"

#include <fmt/format.h>

#include <set>

#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view blanks = " \t\f";

std::string_view skip_blanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

/// Returns a file's lines without leading blanks or line ends.
struct LineReader {
  std::string_view rest;
  int number = 0;

  std::string_view next() {
    ++number;
    return skip_blanks(take_line(rest));
  }
};

bool is_continued(std::string_view line) { return (line.size() - (line.find_last_not_of('\\') + 1)) % 2 == 1; }

std::size_t key_length(std::string_view line) {
  std::size_t at = 0;
  while (at < line.size() && !has("=: \t\f", line.substr(at, 1))) at += line[at] == '\\' ? 2 : 1;
  return std::min(at, line.size());
}

char16_t take_escape(std::string_view& text, const Location& location) {
  const auto escaped = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (escaped != 'u') {
    const auto named = std::string_view("tnrf").find(static_cast<char>(escaped));
    return named == std::string_view::npos ? escaped : u"\t\n\r\f"[named];
  }
  if (text.size() < 4 || !all_hex(text.substr(0, 4))) {
    throw Error({.message = "Maven cannot read this file", .where = location, .cause = "malformed \\uxxxx encoding"});
  }
  const auto unit = static_cast<char16_t>(std::stoi(std::string(text.substr(0, 4)), nullptr, 16));
  text.remove_prefix(4);
  return unit;
}

std::string unescape(std::string_view text, Properties::Encoding encoding, std::string_view file, int line) {
  if (std::ranges::none_of(text, [](char c) { return c == '\\' || (c & 0x80) != 0; })) return std::string(text);
  std::u16string units;
  while (!text.empty()) {
    if (strip_prefix(text, "\\")) {
      if (!text.empty()) units += take_escape(text, {std::string(file), line});
      continue;
    }
    const auto plain = before_first(text, '\\');
    text.remove_prefix(plain.size());
    if (encoding == Properties::Encoding::utf8) {
      units += utf8_to_utf16(plain);
    } else {
      for (const char c : plain) units += static_cast<unsigned char>(c);
    }
  }
  return utf16_to_utf8(units);
}

std::string escape(std::string_view text, bool is_key) {
  std::string result;
  for (const char16_t unit : utf8_to_utf16(text)) {
    if (unit < ' ' || unit > '~') {
      result += fmt::format("\\u{:04X}", static_cast<unsigned>(unit));
      continue;
    }
    const char c = static_cast<char>(unit);
    if (has("\\=:#!", {&c, 1}) || (c == ' ' && (is_key || result.empty()))) result += '\\';
    result += c;
  }
  return result;
}

}  // namespace

Properties::Properties(std::string bytes, std::string_view file, Encoding encoding) : bytes_(std::move(bytes)) {
  for (LineReader reader{bytes_}; !reader.rest.empty();) {
    const std::size_t begin = bytes_.size() - reader.rest.size();
    std::string_view part = reader.next();
    if (part.empty() || part == "\\" || part.front() == '#' || part.front() == '!') continue;
    const int line = reader.number;
    std::string logical;
    for (; is_continued(part); part = reader.next()) logical += part.substr(0, part.size() - 1);
    logical += part;

    const std::string_view key = std::string_view(logical).substr(0, key_length(logical));
    std::string_view value = skip_blanks(std::string_view(logical).substr(key.size()));
    if (strip_prefix(value, "=") || strip_prefix(value, ":")) value = skip_blanks(value);
    entries_.push_back({unescape(key, encoding, file, line), unescape(value, encoding, file, line), line, begin,
                        bytes_.size() - reader.rest.size()});
  }
}

const Property* Properties::find(std::string_view key) const {
  const auto found =
      std::find_if(entries_.rbegin(), entries_.rend(), [&](const auto& each) { return each.key == key; });
  return found == entries_.rend() ? nullptr : &*found;
}

std::string Properties::without(const Filter& drop) const {
  std::string result;
  std::size_t copied = 0;
  for (const auto& entry : entries_) {
    if (!drop(entry)) continue;
    result.append(bytes_, copied, entry.begin - copied);
    copied = entry.end;
  }
  return result.append(bytes_, copied);
}

std::string Properties::only(const std::vector<Property>& picked) const {
  std::string result = bytes_.substr(0, entries_.empty() ? bytes_.size() : entries_.front().begin);
  for (const auto& entry : picked) result.append(bytes_, entry.begin, entry.end - entry.begin);
  return result;
}

std::string Properties::with(const std::vector<Property>& more) const {
  std::set<std::string_view> keys;
  for (const auto& entry : entries_) keys.insert(entry.key);
  const std::string_view end = has(bytes_, "\r\n") ? "\r\n" : "\n";
  std::string result = bytes_;
  for (const auto& entry : more) {
    if (!keys.insert(entry.key).second) continue;
    if (!result.empty() && result.back() != '\n') result += end;
    // After a last line that ends in a backslash, only an empty one lets a new entry start.
    std::string_view before = result;
    strip_suffix(before, "\n");
    strip_suffix(before, "\r");
    if (is_continued(before)) result += end;
    result += fmt::format("{}={}{}", escape(entry.key, true), escape(entry.value, false), end);
  }
  return result;
}

}  // namespace m2doctor
