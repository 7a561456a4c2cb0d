#pragma once

#include "maven/model/plugin_configuration.hpp"

namespace m2doctor {

/// A node's children as tests/maven/EffectiveModel.java prints them, such as `a=1 list(item=x item=y)`.
inline std::string configuration_text(const ConfigurationNode& node) {
  Strings parts;
  for (const auto& child : node.children) {
    parts.push_back(child.name + (child.children.empty() ? "=" + child.value : "(" + configuration_text(child) + ")"));
  }
  return join(parts, " ");
}

}  // namespace m2doctor
