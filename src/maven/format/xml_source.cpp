#include "maven/format/xml_source.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <set>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "os/charset.hpp"

namespace m2doctor {
namespace {

/// A number gives the code point of the next name, and each name after that has the next code point.
constexpr std::string_view html_names =
    "34 quot 38 amp apos 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg "
    "macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve "
    "Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde "
    "auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
    "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 "
    "fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi "
    "Rho 931 Sigma Tau Upsilon Phi Chi Psi Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "
    "mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194 ensp emsp "
    "8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo 8224 dagger "
    "Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8465 "
    "image 8472 weierp 8476 real 8482 trade 8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr "
    "dArr hArr 8704 forall 8706 part exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 "
    "lowast 8730 radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp "
    "8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil "
    "rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades 9827 clubs 9829 hearts diams ";

std::map<std::string, char32_t, std::less<>> read_html_names() {
  std::map<std::string, char32_t, std::less<>> entities;
  char32_t next = 0;
  for (const auto& word : words(html_names)) {
    if (const auto number = parse_integer(word)) {
      next = static_cast<char32_t>(*number);
    } else {
      entities.emplace(word, next++);
    }
  }
  return entities;
}

constexpr bool is_xml_character(char32_t c) {
  return c == '\t' || c == '\n' || c == '\r' || (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) ||
         (c >= 0x10000 && c <= 0x10FFFF);
}

/// The name in `&name;` at the start of `text`; empty if the ampersand is bare.
std::string_view entity_name(std::string_view text) {
  const auto* end = std::find_if(text.begin() + 1, text.end(), [](char c) {
    return !is_letter(c) && !is_digit(c) && !has("#._-", {&c, 1});
  });
  return end != text.end() && *end == ';' ? std::string_view(text.begin() + 1, end) : std::string_view{};
}

/// One of XML's five entities, or a number such as `#xe9` of a character that XML allows.
std::optional<char32_t> xml_entity(std::string_view name) {
  for (const auto& [known, value] :
       {std::pair{"amp", U'&'}, {"lt", U'<'}, {"gt", U'>'}, {"quot", U'"'}, {"apos", U'\''}}) {
    if (name == known) return value;
  }
  if (!strip_prefix(name, "#")) return std::nullopt;
  const int base = strip_prefix(name, "x") ? 16 : 10;
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), value, base);
  if (error != std::errc{} || end != name.data() + name.size() || !is_xml_character(value)) return std::nullopt;
  return value;
}

/// The same, and also HTML 4's entities, which Maven knows from Plexus's EntityReplacementMap.
std::optional<char32_t> html_entity(std::string_view name) {
  if (const auto value = xml_entity(name)) return value;
  static const auto entities = read_html_names();
  const auto found = entities.find(name);
  return found == entities.end() ? std::nullopt : std::optional(found->second);
}

bool starts_with_declaration(std::string_view text) {
  return strip_prefix(text, "<?xml") && !text.empty() && is_space(text.front());
}

/// The value of `name` in the declaration at the start of `text`.
std::optional<std::string> declared(std::string_view text, std::string_view name) {
  if (!starts_with_declaration(text)) return std::nullopt;
  text = before_first(text, '>');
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

XmlSource refused(std::string cause) { return {.error = XmlError{0, std::move(cause)}}; }

/// The text of a file in UTF-16 or UTF-32, which shows in its first four bytes.
std::optional<std::string> decode_wide(std::string_view bytes, XmlParser parser) {
  using namespace std::string_view_literals;
  const auto starts = [&](std::string_view a, std::string_view b) {
    return bytes.starts_with(a) || bytes.starts_with(b);
  };
  if (parser == XmlParser::stax) {
    if (starts("\xFF\xFE\0\0"sv, "<\0\0\0"sv)) return decode_by_bom(os::decode(bytes, "UTF-32LE").text);
    if (starts("\0\0\xFE\xFF"sv, "\0\0\0<"sv)) return decode_by_bom(os::decode(bytes, "UTF-32BE").text);
  }
  if (starts("\xFF\xFE", "<\0?\0"sv) || starts("\xFE\xFF", "\0<\0?"sv)) return decode_by_bom(bytes);
  return std::nullopt;
}

XmlSource decode_narrow(std::string_view bytes, XmlParser parser) {
  strip_prefix(bytes, byte_order_mark);
  const bool is_ebcdic = bytes.starts_with("\x4C\x6F\xA7\x94");
  const std::string encoding =
      (is_ebcdic ? declared(os::decode(bytes, "IBM037").text, "encoding") : declared(bytes, "encoding"))
          .value_or("UTF-8");
  if (is_wide(encoding)) return refused(fmt::format("it declares `{}`, but was saved in another encoding", encoding));
  auto [text, outcome] = os::decode(bytes, encoding);
  if (outcome == os::Decoded::Outcome::unknown) return refused(fmt::format("Java has no encoding `{}`", encoding));
  XmlSource source{std::move(text)};
  if (outcome == os::Decoded::Outcome::unavailable && source.text != bytes) source.lost_encoding = encoding;
  // Woodstox decodes these two by itself, and refuses any invalid byte.
  const bool is_checked = parser == XmlParser::stax && (has(lower(encoding), "utf") || has(lower(encoding), "ascii"));
  if (is_checked && source.text != bytes) {
    const auto offset = std::ranges::mismatch(bytes, source.text).in1 - bytes.begin();
    source.error = {static_cast<std::size_t>(offset), fmt::format("this line is not in {}", encoding)};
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

/// Plexus allows one character before the declaration, which may be a second byte order mark.
std::optional<XmlError> check_declaration(std::string& text, XmlParser parser) {
  const bool is_stax = parser == XmlParser::stax;
  std::size_t start = 0;
  if (!is_stax && text.starts_with(byte_order_mark)) {
    text.erase(0, byte_order_mark.size());
  } else if (!is_stax && !text.empty() && is_space(text.front())) {
    start = 1;
  }
  if (text.starts_with(byte_order_mark)) return XmlError{0, "it has more than one byte order mark"};
  const auto declaration = std::string_view(text).substr(start);
  if (!starts_with_declaration(declaration)) return std::nullopt;
  const auto version = declared(declaration, "version");
  if (version != "1.0" && !(is_stax && version == "1.1")) return XmlError{start, "its XML version is not 1.0"};
  if (declared(declaration, "encoding") == "") return XmlError{start, "its encoding has no name"};
  // Replaced with spaces, so that MarkupScanner can refuse every declaration that it finds.
  const auto end = std::min(text.find("?>"), text.size() - 2) + 2;
  std::replace_if(
      text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end), [](char c) { return !is_space(c); }, ' ');
  return std::nullopt;
}

constexpr int max_depth = 256;

/// Finds, in one pass, what Maven's parser would refuse but pugixml accepts.
/// No error message quotes the file's text, which may be part of a password.
class MarkupScanner {
  using View = std::string_view;

 public:
  MarkupScanner(XmlSource& source, const XmlRules& rules) : source_(source), rest_(source.text), rules_(rules) {}

  /// Sets the source's `error` and `splits_text`.
  void run() {
    if (const auto nul = rest_.find('\0'); nul != View::npos) return refuse(rest_.substr(nul), "it contains NUL bytes");
    if (is_stax()) check_characters(rest_);
    // Most files have neither, which saves looking in each piece of text.
    const bool is_plain = !has(rest_, "&") && !has(rest_, "]]>");
    while (!rest_.empty() && !source_.error) {
      const View content = take_until("<");
      if (!is_plain) check_content(content);
      if (rest_.empty()) break;
      const bool is_tag = rest_.front() != '!' && rest_.front() != '?';
      if (!is_tag && (!trim(content).empty() || rest_.starts_with("!["))) source_.splits_text = true;
      take_markup();
    }
  }

 private:
  [[nodiscard]] bool is_stax() const { return rules_.parser == XmlParser::stax; }

  void refuse(View at, std::string cause, ErrorCode code = ErrorCode::other) {
    if (!source_.error)
      source_.error = {static_cast<std::size_t>(at.data() - source_.text.data()), std::move(cause), code};
  }

  /// Returns the text before `end`, and skips `end` too.
  View take_until(View end) {
    const View taken = rest_.substr(0, end.size() == 1 ? rest_.find(end.front()) : rest_.find(end));
    rest_.remove_prefix(std::min(taken.size() + end.size(), rest_.size()));
    return taken;
  }

  void take_markup() {
    const char first = rest_.front();
    if (first == '/') {
      depth_ = std::max(depth_ - 1, 0);
    } else if (first == '?') {
      const View instruction = take_until("?>");
      const bool is_declaration = instruction.size() > 4 && lower(instruction.substr(0, 4)) == "?xml";
      if (is_declaration && is_space(instruction[4]))
        refuse(instruction, "`<?xml` is only allowed at the very start", ErrorCode::extra_content);
    } else if (first != '!') {
      take_start_tag();
    } else if (strip_prefix(rest_, "!--")) {
      const View comment = take_until("--");
      if (rules_.parser != XmlParser::old_plexus) check_characters(comment);
      if (!rest_.empty() && !strip_prefix(rest_, ">")) refuse(rest_, "a comment contains `--`");
    } else if (rest_.starts_with("![CDATA[")) {
      take_until("]]>");
    } else if (const auto end = rest_.find_first_of("[>"); end != View::npos && rest_[end] == '[') {
      take_until("]");  // A document type's own declarations, which Maven skips.
    }
  }

  void take_start_tag() {
    if (depth_ == max_depth) return refuse(rest_, "it is nested more than 256 levels deep", ErrorCode::over_limit);
    const View start = rest_;
    attributes_.clear();
    while (true) {
      const auto* stop = std::ranges::find_if(rest_, [](char c) { return c == '>' || c == '"' || c == '\''; });
      const View before(rest_.begin(), stop);
      rest_.remove_prefix(std::min(before.size() + 1, rest_.size()));
      if (rest_.empty() || *stop == '>') {
        depth_ += before.ends_with('/') ? 0 : 1;
        break;
      }
      const View name = trim(before.substr(0, before.rfind('=')));
      attributes_.push_back(name.substr(name.find_last_of(" \t\r\n") + 1));
      check_entities(take_until({stop, 1}));
    }
    if (!attributes_.empty()) check_attributes(start);
  }

  void check_attributes(View tag) {
    std::ranges::sort(attributes_);
    if (std::ranges::adjacent_find(attributes_) != attributes_.end()) refuse(tag, "an attribute appears twice");
    if (!is_stax()) return;
    for (View name : attributes_) {
      if (strip_prefix(name, "xmlns:")) prefixes_.insert(name);
    }
    for (const View name : attributes_) {
      if (has(name, ":") && !prefixes_.contains(before_first(name, ':')))
        refuse(name, "no `xmlns` declares the prefix of an attribute");
    }
  }

  void check_characters(View text) {
    const auto* found =
        std::ranges::find_if(text, [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n' && c != '\r'; });
    if (found != text.end()) refuse({found, 1}, "it contains a control character");
  }

  void check_content(View text) {
    if (has(text, "]]>")) refuse(text.substr(text.find("]]>")), "`]]>` must be written `]]&gt;`");
    check_entities(text);
  }

  void check_entities(View text) {
    for (auto at = text.find('&'); at != View::npos && !source_.error; at = text.find('&', at + 1)) {
      const View name = entity_name(text.substr(at));
      if (name.empty()) return refuse(text.substr(at), "a bare `&` must be written `&amp;`");
      if (xml_entity(name) || (html_entity(name) && !(is_stax() && rules_.strict))) continue;
      if (name.starts_with('#')) return refuse(name, "`&#` names a character that XML does not allow");
      const bool stays_as_text = is_stax() && !rules_.strict;
      if (!stays_as_text) refuse(name, "Maven does not expand this entity; write `&` as `&amp;`");
    }
  }

  XmlSource& source_;
  View rest_;
  const XmlRules& rules_;
  int depth_ = 0;
  std::vector<View> attributes_;
  std::set<View> prefixes_{"xml", "xmlns"};
};

}  // namespace

std::string expand_entities(std::string_view text) {
  std::string result;
  for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const auto name = entity_name(text.substr(at));
    const auto value = html_entity(name);
    result += text.substr(0, at);
    append_utf8(result, value.value_or('&'));
    text.remove_prefix(at + (value ? name.size() + 2 : 1));
  }
  return result.append(text);
}

std::string escape_entities(std::string_view text) {
  return replace_all(replace_all(replace_all(replace_all(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;"), "\r",
                     "&#13;");
}

XmlSource read_xml_source(std::string_view bytes, const XmlRules& rules) {
  XmlSource source = decode_by_rules(bytes, rules);
  if (!source.error) source.error = check_declaration(source.text, rules.parser);
  if (!source.error) MarkupScanner(source, rules).run();
  return source;
}

}  // namespace m2doctor
