#pragma once

// A plugin's `<configuration>`, with the merge rules of Maven 3's `Xpp3Dom` and Maven 4's `XmlNode`.

#include <string>
#include <vector>

#include "maven/format/xml.hpp"
#include "maven/launcher/property_set.hpp"
#include "maven/release/release.hpp"

namespace m2doctor {

struct ConfigurationNode {
  std::string name;
  std::string value;  ///< Empty if it has children.
  std::vector<std::pair<std::string, std::string>> attributes;
  std::vector<ConfigurationNode> children;
  Location location;

  /// Empty if it is not set.
  [[nodiscard]] std::string_view attribute(std::string_view key) const;
  /// The last child with this name, which is the one that a plugin's field keeps. Null if there is none.
  [[nodiscard]] const ConfigurationNode* child(std::string_view child_name) const;

  /// Adds what this node inherits from `recessive`, following the `combine.*` attributes.
  void merge(const ConfigurationNode& recessive, const Release& release);
  void interpolate(const Interpolator& expand);
};

/// Maven accepts any XML here, so nothing is refused. An absent element gives a node without a name.
ConfigurationNode read_configuration_node(const XmlElement& element);

}  // namespace m2doctor
