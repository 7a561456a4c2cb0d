#include "maven/model/model_resolver.hpp"

namespace m2doctor::maven {
namespace {

std::string label_of(RequestTrace::Kind kind) {
  using enum RequestTrace::Kind;
  switch (kind) {
    case dependency:
      break;
    case parent:
      return "parent";
    case import:
      return "import";
    case plugin:
      return "plugin";
    case extension:
      return "extension";
    case core_extensions:
      return "core extensions";
    case plugin_descriptor:
      return "plugins";
    case plugin_version:
      return "a plugin without a version";
    case plugin_prefix:
      return "goal prefixes";
    case running_plugin:
      return "running";
  }
  return "";
}

}  // namespace

bool RequestTrace::is_for_plugin() const {
  const bool is_plugin = kind != Kind::dependency && kind != Kind::parent && kind != Kind::import;
  return is_plugin || (parent != nullptr && parent->is_for_plugin());
}

Strings RequestTrace::chain() const {
  Strings links;
  for (const RequestTrace* link = this; link != nullptr; link = link->parent) {
    const std::string text = label_of(link->kind) + ' ' + (link->artifact == nullptr ? "" : link->artifact->gav());
    if (!trim(text).empty()) links.emplace_back(trim(text));
  }
  std::ranges::reverse(links);
  return links;
}

}  // namespace m2doctor::maven
