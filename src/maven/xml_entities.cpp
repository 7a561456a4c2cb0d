#include "maven/xml_entities.hpp"

#include <charconv>
#include <map>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

/// A number gives the code point of the next name, and the names after that count on.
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

}  // namespace

std::string_view entity_name(std::string_view text) {
  const auto* end = std::find_if(text.begin() + 1, text.end(), [](char c) {
    return !is_letter(c) && !is_digit(c) && !has("#._-", {&c, 1});
  });
  return end != text.end() && *end == ';' ? std::string_view(text.begin() + 1, end) : std::string_view{};
}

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

std::optional<char32_t> html_entity(std::string_view name) {
  if (const auto value = xml_entity(name)) return value;
  static const auto entities = read_html_names();
  const auto found = entities.find(name);
  return found == entities.end() ? std::nullopt : std::optional(found->second);
}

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

}  // namespace m2doctor
