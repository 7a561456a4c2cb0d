#include "maven/format/xml.hpp"

#include <fmt/format.h>

#include <pugixml.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "maven/format/xml_source.hpp"

namespace m2doctor {
namespace {

pugi::xml_node wrap(void* node) { return pugi::xml_node(static_cast<pugi::xml_node_struct*>(node)); }

bool is_text(pugi::xml_node node) { return node.type() == pugi::node_pcdata || node.type() == pugi::node_cdata; }
bool is_blank(pugi::xml_node node) { return node.type() == pugi::node_pcdata && trim(node.value()).empty(); }

struct StringWriter : pugi::xml_writer {
  std::string text;
  void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
};

}  // namespace

struct XmlDocument::Parsed {
  pugi::xml_document document;
  std::vector<std::size_t> line_ends;  ///< Computed when a location is first needed.
};

XmlDocument::XmlDocument(std::string_view bytes, std::string_view file, const XmlRules& rules, Layout layout)
    : file_(file), parsed_(std::make_unique<Parsed>()) {
  auto [text, error, lost_encoding, splits_text] = read_xml_source(bytes, rules);
  text_ = std::move(text);
  lost_encoding_ = std::move(lost_encoding);
  if (error) refuse(static_cast<std::ptrdiff_t>(error->offset), error->cause, error->code);
  // The added line end keeps pugixml from ignoring one extra byte at the end.
  text_ += '\n';
  unsigned options = pugi::parse_cdata | pugi::parse_fragment;
  // The white space between two pieces of a value is part of it.
  if (layout == Layout::kept || splits_text) options |= pugi::parse_ws_pcdata | pugi::parse_comments;
  const auto result = parsed_->document.load_buffer(text_.data(), text_.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    const bool cut_short = result.offset + 2 >= std::ssize(text_);
    refuse(result.offset, cut_short ? "it ends unexpectedly" : lower(result.description()));
  }
  check_top_level();
}

XmlDocument::~XmlDocument() = default;

void XmlDocument::check_top_level() const {
  const auto first = parsed_->document.document_element();
  if (!first) refuse(0, trim(text_).empty() ? "it is empty" : "it is not XML");
  for (const auto node : parsed_->document.children()) {
    if (node == first || is_blank(node) || node.type() == pugi::node_comment) continue;
    const std::string_view value = node.value();
    refuse(node.offset_debug() + static_cast<std::ptrdiff_t>(value.empty() ? 0 : trim(value).data() - value.data()),
           fmt::format("there is content outside `<{}>`", first.name()), ErrorCode::extra_content);
  }
}

void XmlDocument::require_whole_values() const {
  if (lost_encoding_.empty()) return;
  const auto garbled = parsed_->document.find_node(
      [](pugi::xml_node node) { return is_text(node) && has(node.value(), replacement_character); });
  if (!garbled.empty()) refuse_lost_encoding(garbled.offset_debug());
}

void XmlDocument::refuse_lost_encoding(std::ptrdiff_t offset) const {
  throw Error({.message = "cannot read a file",
               .where = location_at(offset),
               .cause = fmt::format("iconv on this machine cannot convert the encoding `{}`", lost_encoding_),
               .fix = "save it as UTF-8, or install the C library's conversion modules",
               .code = ErrorCode::over_limit});
}

Location XmlDocument::location_at(std::ptrdiff_t offset) const {
  offset = std::clamp<std::ptrdiff_t>(offset, 0, std::max<std::ptrdiff_t>(std::ssize(text_) - 1, 0));
  auto& ends = parsed_->line_ends;
  if (ends.empty()) {
    const char end = has(text_, "\r") && !has(text_, "\r\n") ? '\r' : '\n';
    for (auto at = text_.find(end); at != std::string::npos; at = text_.find(end, at + 1)) ends.push_back(at);
  }
  return {file_, static_cast<int>(std::ranges::lower_bound(ends, static_cast<std::size_t>(offset)) - ends.begin()) + 1};
}

void XmlDocument::refuse(std::ptrdiff_t offset, std::string cause, ErrorCode code) const {
  throw Error({.message = "Maven cannot read this file",
               .where = location_at(offset),
               .cause = std::move(cause),
               .code = code});
}

XmlElement XmlDocument::root() const { return {this, parsed_->document.document_element().internal_object()}; }

std::string XmlDocument::serialize() const {
  if (!lost_encoding_.empty()) refuse_lost_encoding(0);
  StringWriter writer;
  parsed_->document.document_element().print(writer, "", pugi::format_raw | pugi::format_no_escapes);
  const std::string_view end = has(text_, "\r\n") ? "\r\n" : "\n";
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>{}{}{})", end, writer.text, end);
}

std::string_view XmlElement::name() const { return wrap(node_).name(); }

Location XmlElement::location() const { return document_->location_at(wrap(node_).offset_debug()); }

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
    if (is_text(node) && !is_blank(node))
      child.refuse(fmt::format("there is text between the elements in `<{}>`", this->name()));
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

std::vector<std::pair<std::string, std::string>> XmlElement::attributes() const {
  std::vector<std::pair<std::string, std::string>> all;
  for (const auto each : wrap(node_).attributes()) all.emplace_back(each.name(), each.value());
  return all;
}

std::optional<std::string> XmlElement::value() const {
  if (node_ == nullptr) return std::nullopt;
  if (const auto only = wrap(node_).first_child(); only.type() == pugi::node_pcdata && only.next_sibling().empty()) {
    if (const auto plain = trim(only.value()); !has(plain, "&") && !has(plain, "\r")) return std::string(plain);
  }
  std::string text;
  for (const auto node : wrap(node_).children()) {
    if (node.type() == pugi::node_element) refuse(fmt::format("`<{}>` may only contain text", name()));
    if (!is_text(node)) continue;
    const std::string written = replace_all(replace_all(node.value(), "\r\n", "\n"), "\r", "\n");
    text += node.type() == pugi::node_cdata ? written : expand_entities(written);
  }
  return std::string(trim(text));
}

bool XmlElement::flag(bool if_empty) const {
  const std::string word = text();
  return word.empty() ? if_empty : equal_ignoring_case(word, "true");
}

void XmlElement::set_text(const std::string& text) const {
  wrap(node_).remove_children();
  wrap(node_).text().set(escape_entities(text).c_str());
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
