#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"

// Reads XML as Maven does: with Plexus's MXParser in Maven 3, and with Woodstox in Maven 4. Where Maven would refuse a
// file, these throw an Error that names the file and the line.
namespace m2doctor {

enum class XmlParser {
  old_plexus,  ///< Accepts control characters, even in comments.
  plexus,
  stax,  ///< Woodstox, which enforces the standard. Unless `strict` is set, an unknown entity stays as text.
};

/// How one Maven version reads one kind of file. The defaults are the most lenient.
struct XmlRules {
  XmlParser parser = XmlParser::old_plexus;
  bool always_utf8 = false;  ///< Ignores the byte order mark and the declared encoding.
  bool strict = false;       ///< For the POM that is being built.
};

class XmlDocument;

/// An element of a document, which must outlive it. An absent element has no text and no children.
class XmlElement {
 public:
  explicit operator bool() const { return node_ != nullptr; }
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] Location location() const;

  /// The child of that name. Maven refuses a second one.
  [[nodiscard]] XmlElement operator[](std::string_view name) const;
  /// The children of a list such as `<mirrors>` that have this name, or all of them. Maven refuses text between them.
  [[nodiscard]] std::vector<XmlElement> items(std::string_view name = {}) const;
  /// All child elements, with nothing refused, for the parts of a file in which Maven accepts any XML.
  [[nodiscard]] std::vector<XmlElement> children() const;
  /// Empty if there is none.
  [[nodiscard]] std::string_view attribute(const char* name) const;
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> attributes() const;

  /// Trimmed, with entities and CDATA expanded and comments removed. Nothing if the element is absent.
  [[nodiscard]] std::optional<std::string> value() const;
  [[nodiscard]] std::string text() const { return value().value_or(""); }
  /// As Java reads a boolean: only `true`, in any case, is true.
  [[nodiscard]] bool flag(bool if_empty) const;

  [[noreturn]] void refuse(std::string cause) const;

  // Editing, for `maven-metadata-local.xml`.
  void set_text(const std::string& text) const;
  /// Adds a child, indented as the one before it is.
  XmlElement append(const std::string& name) const;  // NOLINT(modernize-use-nodiscard)
  /// Removes the element with the white space before it.
  void remove() const;

 private:
  friend class XmlDocument;
  XmlElement(const XmlDocument* document, void* node) : document_(document), node_(node) {}

  const XmlDocument* document_;
  void* node_;  ///< A pugixml node. The type is hidden to keep that header out of this one.
};

class XmlDocument {
 public:
  /// Indentation and comments are most of a POM's nodes, and only editing needs them.
  enum class Layout { dropped, kept };

  /// Uses the encoding of the file's byte order mark or declaration. Never loads an external entity.
  XmlDocument(std::string_view bytes, std::string_view file, const XmlRules& rules = {},
              Layout layout = Layout::dropped);
  ~XmlDocument();

  [[nodiscard]] XmlElement root() const;
  /// Throws if any value has lost characters, because this machine cannot convert the encoding.
  void require_whole_values() const;
  /// The document in UTF-8, with the layout that was kept. Throws if any part has lost characters.
  [[nodiscard]] std::string serialize() const;

 private:
  friend class XmlElement;
  struct Parsed;
  [[nodiscard]] Location location_at(std::ptrdiff_t offset) const;
  [[noreturn]] void refuse(std::ptrdiff_t offset, std::string cause, ErrorCode code = ErrorCode::other) const;
  void check_top_level() const;
  [[noreturn]] void refuse_lost_encoding(std::ptrdiff_t offset) const;

  std::string file_, text_, lost_encoding_;
  std::unique_ptr<Parsed> parsed_;
};

}  // namespace m2doctor
