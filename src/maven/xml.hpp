#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "maven/xml_rules.hpp"

// XML as Maven's lenient readers take it. Where they would refuse a file, an Error names it and the line.
namespace m2doctor {

class XmlDocument;

/// An element of a document that outlives it, or none at all: an absent element has no text and no children.
class XmlElement {
 public:
  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] Place place() const;

  /// The child of that name. Maven refuses a second one.
  [[nodiscard]] XmlElement operator[](std::string_view name) const;
  /// The children of a list such as `<mirrors>` that have this name, or all of them. Maven refuses stray text.
  [[nodiscard]] std::vector<XmlElement> items(std::string_view name = {}) const;
  /// All child elements, with nothing refused, for the parts of a file in which Maven takes any XML.
  [[nodiscard]] std::vector<XmlElement> children() const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view attribute(const char* name) const;

  /// Trimmed, with entities, CDATA and comments dealt with. Nothing if the element is absent.
  [[nodiscard]] std::optional<std::string> value() const;
  [[nodiscard]] std::string text() const { return value().value_or(""); }
  /// As Java reads a boolean: only `true`, in any case, is true.
  [[nodiscard]] bool flag(bool if_empty) const;

  [[noreturn]] void refuse(std::string cause) const;

  // Editing, for the one file of Maven's that we rewrite.
  void set_text(const std::string& text) const;
  /// Adds a child, indented as the one before it is.
  XmlElement append(const std::string& name) const;  // NOLINT(modernize-use-nodiscard)
  /// Removes the element with the white space that leads up to it.
  void remove() const;

 private:
  friend class XmlDocument;
  XmlElement(const XmlDocument* document, void* node) : document_(document), node_(node) {}

  const XmlDocument* document_;
  void* node_;  ///< pugixml's, whose header stays out of this one.
};

class XmlDocument {
 public:
  /// Indentation and comments are most of a POM's nodes, and only editing needs them.
  enum class Layout { dropped, kept };

  /// Takes any encoding that the file marks or declares. Never loads an external entity.
  XmlDocument(std::string_view bytes, std::string file, const XmlRules& rules = {}, Layout layout = Layout::dropped);
  XmlDocument(const XmlDocument&) = delete;
  XmlDocument& operator=(const XmlDocument&) = delete;
  ~XmlDocument();

  [[nodiscard]] XmlElement root() const;
  /// Throws if any value has lost characters, because this machine cannot convert the encoding.
  void require_whole_values() const;
  /// The document in UTF-8, with the layout that was kept. Throws if any part has lost characters.
  [[nodiscard]] std::string serialize() const;

 private:
  friend class XmlElement;
  struct Parsed;
  [[nodiscard]] Place place_at(std::ptrdiff_t offset) const;
  [[noreturn]] void refuse(std::ptrdiff_t offset, std::string cause) const;
  void check_top_level() const;
  [[noreturn]] void refuse_lost_encoding(std::ptrdiff_t offset) const;

  std::string file_, text_, lost_encoding_;
  std::unique_ptr<Parsed> parsed_;
};

}  // namespace m2doctor
