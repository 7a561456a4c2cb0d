#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace m2doctor {

/// The name in `&name;` at the start of `text`; empty if the ampersand is bare.
std::string_view entity_name(std::string_view text);

/// One of XML's five entities, or a number such as `#xe9` of a character that XML allows.
std::optional<char32_t> xml_entity(std::string_view name);
/// Those, and HTML 4's, which Maven knows too.
std::optional<char32_t> html_entity(std::string_view name);

/// An entity that neither knows stays as written. So none that a file declares is ever expanded, or loaded.
std::string expand_entities(std::string_view text);
std::string escape_entities(std::string_view text);

}  // namespace m2doctor
