#include "maven/model/plugin_configuration.hpp"

#include <map>
#include <queue>

namespace m2doctor {
namespace {

using ConfigurationNodes = std::vector<ConfigurationNode>;

/// The attributes that identify an inherited child. If there are none, its name does.
Strings identifying_attributes(const ConfigurationNode& child, const ConfigurationNode& parent,
                               const Release& release) {
  if (!release.configuration_has_ids) return {};
  if (!child.attribute("combine.id").empty()) return {"combine.id"};
  const std::string_view keys = parent.attribute("combine.keys");
  return keys.empty() ? Strings{} : split(keys, ',');
}

bool has_match(const ConfigurationNodes& own, const ConfigurationNode& inherited, const Strings& keys) {
  return std::ranges::any_of(own, [&](const ConfigurationNode& each) {
    return std::ranges::all_of(keys, [&](const auto& key) { return each.attribute(key) == inherited.attribute(key); });
  });
}

/// Elements with the same name are paired in order, and inherited ones without a partner are dropped. Ids and keys only
/// decide whether an inherited element is paired at all, not with which one.
void merge_children(ConfigurationNodes& own, const ConfigurationNode& recessive, bool appends, const Release& release) {
  std::map<std::string, std::queue<std::size_t>, std::less<>> unpaired;
  for (std::size_t i = 0; i < own.size(); ++i) unpaired[own[i].name].push(i);
  std::vector<bool> is_removed(own.size());
  ConfigurationNodes before;
  ConfigurationNodes after;
  for (const auto& inherited : recessive.children) {
    const Strings keys = identifying_attributes(inherited, recessive, release);
    const bool is_identified = !keys.empty() && has_match(own, inherited, keys);
    appends = appends && !is_identified;
    const auto partners = unpaired.find(inherited.name);
    if (appends || partners == unpaired.end() || (!keys.empty() && !is_identified)) {
      (appends ? before : after).push_back(inherited);
    } else if (!partners->second.empty()) {
      const std::size_t index = partners->second.front();
      partners->second.pop();
      is_removed[index] = release.configuration_has_remove && own[index].attribute("combine.self") == "remove";
      own[index].merge(inherited, release);
    }
  }
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (!is_removed[i]) before.push_back(std::move(own[i]));
  }
  append(before, std::move(after));
  own = std::move(before);
}

}  // namespace

std::string_view ConfigurationNode::attribute(std::string_view key) const {
  const auto* found = find_where(attributes, [&](const auto& each) { return each.first == key; });
  return found == nullptr ? std::string_view() : found->second;
}

const ConfigurationNode* ConfigurationNode::child(std::string_view child_name) const {
  const auto found = std::ranges::find(children.rbegin(), children.rend(), child_name, &ConfigurationNode::name);
  return found == children.rend() ? nullptr : &*found;
}

void ConfigurationNode::merge(const ConfigurationNode& recessive, const Release& release) {
  if (name.empty()) return void(*this = recessive);
  if (attribute("combine.self") == "override") return;
  if (value.empty() && release.empty_configuration_inherits) value = recessive.value;
  for (const auto& each : recessive.attributes) {
    if (attribute(each.first).empty()) attributes.insert(attributes.begin(), each);
  }
  if (!recessive.children.empty())
    merge_children(children, recessive, attribute("combine.children") == "append", release);
}

void ConfigurationNode::interpolate(const Interpolator& expand) {
  if (has(value, "${")) value = expand(value, location);
  for (auto& each : children) each.interpolate(expand);
}

ConfigurationNode read_configuration_node(const XmlElement& element) {
  if (!element) return {};
  ConfigurationNode node{
      .name = std::string(element.name()), .attributes = element.attributes(), .location = element.location()};
  node.children = map_each(element.children(), read_configuration_node);
  if (node.children.empty()) node.value = element.text();
  return node;
}

}  // namespace m2doctor
