#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "maven/format/xml.hpp"

// What we do with XML text instead of pugixml: encodings, entities, and the checks of Maven's parsers. pugixml accepts
// much that Maven refuses, and builds its whole tree before any limit could apply.
// Follows Plexus's XmlStreamReader and MXParser, and Woodstox.
namespace m2doctor {

struct XmlError {
  std::size_t offset;  ///< In the decoded text.
  std::string cause;
  ErrorCode code = ErrorCode::other;
};

struct XmlSource {
  std::string text;  ///< In UTF-8, without a byte-order mark.
  /// The first error in the encoding, characters, entities, comments, attributes or depth. pugixml checks the tags.
  std::optional<XmlError> error;
  std::string lost_encoding;  ///< The declared one, if this machine cannot convert it and characters were lost.
  bool splits_text = false;   ///< Some value may come in pieces, around CDATA or comments.
};

/// Decodes a file by its byte order mark and XML declaration, and checks its markup.
XmlSource read_xml_source(std::string_view bytes, const XmlRules& rules);

/// Expands XML's and HTML 4's entities. Any other stays as written, so one that a file declares is never loaded.
std::string expand_entities(std::string_view text);
std::string escape_entities(std::string_view text);

}  // namespace m2doctor
