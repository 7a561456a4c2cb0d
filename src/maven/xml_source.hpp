#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "maven/xml_rules.hpp"

// From a file's bytes to text that is fit to be parsed. pugixml lets much through that Maven does not, and builds its
// whole tree before any limit could apply, so these come first.
namespace m2doctor {

struct XmlFault {
  std::size_t offset;  ///< In the decoded text.
  std::string cause;
};

struct XmlSource {
  std::string text;  ///< In UTF-8, without a byte-order mark.
  std::optional<XmlFault> fault;
  std::string lost_encoding;  ///< The declared one, if this machine cannot convert it and characters were lost.
};

/// Goes by the mark and the declaration.
XmlSource decode_xml(std::string_view bytes, const XmlRules& rules);

struct XmlMarkup {
  /// The first in characters, entities, comments and attributes, or in the depth. Tags are left to the parser.
  std::optional<XmlFault> fault;
  bool splits_text = false;  ///< Some value may come in pieces, around CDATA or comments.
};
XmlMarkup scan_markup(std::string_view text, const XmlRules& rules);

}  // namespace m2doctor
