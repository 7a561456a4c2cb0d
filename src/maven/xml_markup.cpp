// One pass over the text of an XML file. It is declared in xml_source.hpp.

#include <set>

#include "base/text.hpp"
#include "maven/xml_entities.hpp"
#include "maven/xml_source.hpp"

namespace m2doctor {
namespace {

constexpr int max_depth = 256;

/// No cause quotes the file's text, which may be part of a password.
class MarkupScanner {
  using View = std::string_view;

 public:
  MarkupScanner(View text, const XmlRules& rules) : text_(text), rest_(text), rules_(rules) {}

  XmlMarkup run() && {
    if (const auto nul = text_.find('\0'); nul != View::npos) return {XmlFault{nul, "it holds NUL bytes"}};
    if (is_stax()) check_characters(text_);
    // Most files have neither, which saves looking in each piece of text.
    const bool is_plain = !has(text_, "&") && !has(text_, "]]>");
    while (!rest_.empty() && !fault_) {
      const View content = take_until("<");
      if (!is_plain) check_content(content);
      if (rest_.empty()) break;
      const bool is_tag = rest_.front() != '!' && rest_.front() != '?';
      if (!is_tag && (!trim(content).empty() || rest_.starts_with("!["))) splits_text_ = true;
      take_markup();
    }
    return {std::move(fault_), splits_text_};
  }

 private:
  [[nodiscard]] bool is_stax() const { return rules_.parser == XmlParser::stax; }

  void refuse(View at, std::string cause) {
    if (!fault_) fault_ = {static_cast<std::size_t>(at.data() - text_.data()), std::move(cause)};
  }

  /// Also takes `end`, if there is one.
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
      if (is_declaration && is_space(instruction[4])) refuse(instruction, "`<?xml` may only stand at the very start");
    } else if (first != '!') {
      take_start_tag();
    } else if (strip_prefix(rest_, "!--")) {
      const View comment = take_until("--");
      if (rules_.parser != XmlParser::old_plexus) check_characters(comment);
      if (!rest_.empty() && !strip_prefix(rest_, ">")) refuse(rest_, "a comment holds `--`");
    } else if (rest_.starts_with("![CDATA[")) {
      take_until("]]>");
    } else if (const auto end = rest_.find_first_of("[>"); end != View::npos && rest_[end] == '[') {
      take_until("]");  // A document type's own declarations, which Maven passes over.
    }
  }

  void take_start_tag() {
    if (depth_ == max_depth) return refuse(rest_, "it is nested more than 256 deep");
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
      if (has(name, ":") && !prefixes_.contains(name.substr(0, name.find(':'))))
        refuse(name, "no `xmlns` declares the prefix of an attribute");
    }
  }

  void check_characters(View text) {
    const auto* found =
        std::ranges::find_if(text, [](unsigned char c) { return c < ' ' && c != '\t' && c != '\n' && c != '\r'; });
    if (found != text.end()) refuse({found, 1}, "it holds a control character");
  }

  void check_content(View text) {
    if (has(text, "]]>")) refuse(text.substr(text.find("]]>")), "`]]>` must be written `]]&gt;`");
    check_entities(text);
  }

  void check_entities(View text) {
    for (auto at = text.find('&'); at != View::npos && !fault_; at = text.find('&', at + 1)) {
      const View name = entity_name(text.substr(at));
      if (name.empty()) return refuse(text.substr(at), "a bare `&` must be written `&amp;`");
      if (xml_entity(name) || (html_entity(name) && !(is_stax() && rules_.strict))) continue;
      if (name.starts_with('#')) return refuse(name, "`&#` names a character that XML does not allow");
      const bool stays_as_text = is_stax() && !rules_.strict;
      if (!stays_as_text) refuse(name, "Maven does not expand this entity; `&` is written `&amp;`");
    }
  }

  View text_, rest_;
  const XmlRules& rules_;
  int depth_ = 0;
  bool splits_text_ = false;
  std::vector<View> attributes_;
  std::set<View> prefixes_{"xml", "xmlns"};
  std::optional<XmlFault> fault_;
};

}  // namespace

XmlMarkup scan_markup(std::string_view text, const XmlRules& rules) { return MarkupScanner(text, rules).run(); }

}  // namespace m2doctor
