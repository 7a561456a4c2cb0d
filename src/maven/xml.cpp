#include "maven/xml.hpp"

#include <fmt/core.h>

#include <charconv>
#include <pugixml.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

constexpr int max_depth = 256;

pugi::xml_node wrap(void* node) { return pugi::xml_node(static_cast<pugi::xml_node_struct*>(node)); }

bool is_text(pugi::xml_node node) { return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata; }
bool is_blank(pugi::xml_node node) { return node.type() == pugi::node_pcdata && trim(node.value()).empty(); }

std::string to_utf8(std::string_view bytes) {
  std::string text = decode_marked(bytes);
  if (!text.starts_with("<?xml") || !bytes.starts_with("<?")) return text;
  const std::string declaration = lower(std::string_view(text).substr(0, text.find('>')));
  const bool western = has(declaration, "8859") || has(declaration, "1252") || has(declaration, "latin");
  const auto is_ascii = [](char c) { return (c & 0x80) == 0; };
  return western && !std::ranges::all_of(text, is_ascii) ? windows_1252_to_utf8(text) : text;
}

std::optional<char32_t> entity_value(std::string_view name) {
  for (const auto& [known, value] :
       {std::pair{"amp", U'&'}, {"lt", U'<'}, {"gt", U'>'}, {"quot", U'"'}, {"apos", U'\''}}) {
    if (name == known) return value;
  }
  if (!strip_prefix(name, "#")) return std::nullopt;
  const int base = strip_prefix(name, "x") ? 16 : 10;
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), value, base);
  return error == std::errc{} && end == name.data() + name.size() && value <= 0x10FFFF ? std::optional<char32_t>(value)
                                                                                       : std::nullopt;
}

/// The name in `&name;` at the start of `text`; empty if the ampersand is bare.
std::string_view entity_name(std::string_view text) {
  const auto* end =
      std::find_if(text.begin() + 1, text.end(), [](char c) { return !is_letter(c) && !is_digit(c) && c != '#'; });
  return end != text.end() && *end == ';' ? std::string_view(text.begin() + 1, end) : std::string_view{};
}

/// Maven also knows HTML's entities. They occur in names and descriptions only, so they stay as written.
std::string expand_entities(std::string_view text) {
  std::string result;
  for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const auto name = entity_name(text.substr(at));
    const auto value = entity_value(name);
    result += text.substr(0, at);
    append_utf8(result, value.value_or('&'));
    text.remove_prefix(at + (value ? name.size() + 2 : 1));
  }
  return result.append(text);
}

struct StringWriter : pugi::xml_writer {
  std::string text;
  void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
};

}  // namespace

struct XmlDocument::Parsed {
  pugi::xml_document document;
  std::vector<std::size_t> line_ends;  ///< Found when the first place is asked for.
};

XmlDocument::XmlDocument(std::string_view bytes, std::string file)
    : file_(std::move(file)), text_(to_utf8(bytes)), parsed_(std::make_unique<Parsed>()) {
  if (const auto nul = text_.find('\0'); nul != std::string::npos) {
    refuse(static_cast<std::ptrdiff_t>(nul), "it holds NUL bytes");
  }
  // Entities are expanded here rather than by pugixml, which lets a bare `&` through. The added line end
  // keeps pugixml from swallowing one last stray byte.
  text_ += '\n';
  constexpr unsigned options = pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_fragment | pugi::parse_comments;
  const auto result = parsed_->document.load_buffer(text_.data(), text_.size(), options, pugi::encoding_utf8);
  if (!result) {
    const bool cut_short = result.offset + 2 >= std::ssize(text_);
    refuse(result.offset, cut_short ? "it ends in the middle" : lower(result.description()));
  }
  check_top_level();
  check_content();
}

XmlDocument::~XmlDocument() = default;

void XmlDocument::check_top_level() const {
  const auto first = parsed_->document.document_element();
  if (!first) refuse(0, trim(text_).empty() ? "it is empty" : "it is not XML");
  for (const auto node : parsed_->document.children()) {
    if (node == first || is_blank(node) || node.type() == pugi::node_comment) continue;
    const std::string_view value = node.value();
    refuse(node.offset_debug() + static_cast<std::ptrdiff_t>(value.empty() ? 0 : trim(value).data() - value.data()),
           fmt::format("there is content outside `<{}>`", first.name()));
  }
}

void XmlDocument::check_content() const {
  struct Checker : pugi::xml_tree_walker {
    const XmlDocument* owner = nullptr;
    bool for_each(pugi::xml_node& node) override {
      if (depth() > max_depth) owner->refuse(node.offset_debug(), "it is nested more than 256 deep");
      const auto type = node.type();
      if (type == pugi::node_element) return true;
      const std::string_view text = node.value();
      if (type == pugi::node_comment && has(text, "--")) {
        owner->refuse(node.offset_debug() + static_cast<std::ptrdiff_t>(text.find("--")), "a comment holds `--`");
      }
      if (type != pugi::node_pcdata) return true;
      for (auto at = text.find('&'); at != std::string_view::npos; at = text.find('&', at + 1)) {
        if (!entity_name(text.substr(at)).empty()) continue;
        owner->refuse(node.offset_debug() + static_cast<std::ptrdiff_t>(at), "a bare `&` must be written `&amp;`");
      }
      return true;
    }
  } checker;
  checker.owner = this;
  parsed_->document.traverse(checker);
}

Place XmlDocument::place_at(std::ptrdiff_t offset) const {
  offset = std::clamp<std::ptrdiff_t>(offset, 0, std::max<std::ptrdiff_t>(std::ssize(text_) - 1, 0));
  auto& ends = parsed_->line_ends;
  if (ends.empty()) {
    for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) ends.push_back(at);
  }
  return {file_, static_cast<int>(std::ranges::lower_bound(ends, static_cast<std::size_t>(offset)) - ends.begin()) + 1};
}

void XmlDocument::refuse(std::ptrdiff_t offset, std::string cause) const {
  throw Error({.message = "Maven cannot read this file", .where = place_at(offset), .cause = std::move(cause)});
}

XmlElement XmlDocument::root() const { return {this, parsed_->document.document_element().internal_object()}; }

std::string XmlDocument::serialize() const {
  StringWriter writer;
  parsed_->document.document_element().print(writer, "", pugi::format_raw | pugi::format_no_escapes);
  const std::string_view end = has(text_, "\r\n") ? "\r\n" : "\n";
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>{}{}{})", end, writer.text, end);
}

std::string_view XmlElement::name() const { return wrap(node_).name(); }

Place XmlElement::place() const { return document_->place_at(wrap(node_).offset_debug()); }

void XmlElement::refuse(std::string cause) const { document_->refuse(wrap(node_).offset_debug(), std::move(cause)); }

XmlElement XmlElement::operator[](std::string_view name) const {
  if (node_ == nullptr) return *this;
  const std::string wanted(name);
  const auto found = wrap(node_).child(wanted.c_str());
  if (const auto second = found.next_sibling(wanted.c_str()); !second.empty()) {
    XmlElement(document_, second.internal_object()).refuse(fmt::format("`<{}>` appears twice", name));
  }
  return {document_, found.internal_object()};
}

std::vector<XmlElement> XmlElement::items(std::string_view name) const {
  std::vector<XmlElement> found;
  for (const auto node : wrap(node_).children()) {
    const XmlElement child{document_, node.internal_object()};
    if (is_text(node) && !is_blank(node)) child.refuse(fmt::format("there is stray text in `<{}>`", this->name()));
    if (node.type() == pugi::node_element && (name.empty() || name == node.name())) found.push_back(child);
  }
  return found;
}

std::vector<XmlElement> XmlElement::children() const {
  std::vector<XmlElement> found;
  for (const auto node : wrap(node_).children()) {
    if (node.type() == pugi::node_element) found.push_back({document_, node.internal_object()});
  }
  return found;
}

std::string_view XmlElement::attribute(const char* name) const { return wrap(node_).attribute(name).value(); }

std::optional<std::string> XmlElement::value() const {
  if (node_ == nullptr) return std::nullopt;
  if (const auto only = wrap(node_).first_child(); only.type() == pugi::node_pcdata && only.next_sibling().empty()) {
    if (const std::string_view plain = only.value(); !has(plain, "&")) return std::string(trim(plain));
  }
  std::string text;
  for (const auto node : wrap(node_).children()) {
    if (node.type() == pugi::node_element) refuse(fmt::format("`<{}>` may only hold text", name()));
    if (is_text(node)) text += node.type() == pugi::node_cdata ? node.value() : expand_entities(node.value());
  }
  return std::string(trim(text));
}

bool XmlElement::flag(bool if_empty) const {
  const std::string word = text();
  return word.empty() ? if_empty : equal_ignoring_case(word, "true");
}

void XmlElement::set_text(const std::string& text) const {
  wrap(node_).remove_children();
  wrap(node_).text().set(replace_all(replace_all(text, "&", "&amp;"), "<", "&lt;").c_str());
}

XmlElement XmlElement::append(const std::string& name) const {
  auto parent = wrap(node_);
  auto last = parent.last_child();
  while (!last.empty() && last.type() != pugi::node_element) last = last.previous_sibling();
  const auto added = last.empty() ? parent.append_child(name.c_str()) : parent.insert_child_after(name.c_str(), last);
  if (is_blank(last.previous_sibling())) parent.insert_copy_after(last.previous_sibling(), last);
  return {document_, added.internal_object()};
}

void XmlElement::remove() const {
  const auto node = wrap(node_);
  if (is_blank(node.previous_sibling())) node.parent().remove_child(node.previous_sibling());
  node.parent().remove_child(node);
}

}  // namespace m2doctor
