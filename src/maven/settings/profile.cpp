#include "maven/settings/profile.hpp"

#include <fmt/format.h>

namespace m2doctor {
namespace {

void overlay_repositories(DeclaredRepositories& recessive, const DeclaredRepositories& dominant) {
  DeclaredRepositories merged;
  for (const auto& repository : dominant) {
    auto* same = find_by(merged, &DeclaredRepository::id, repository.id);
    (same == nullptr ? merged.emplace_back() : *same) = repository;
  }
  for (const auto& repository : recessive) {
    if (!contains_by(merged, &DeclaredRepository::id, repository.id)) merged.push_back(repository);
  }
  recessive = std::move(merged);
}

DeclaredRepository::Policy read_policy(const DeclarationReader& reader, const XmlElement& policy) {
  // Settings turn `enabled` into a boolean before they are interpolated; a POM keeps it as text.
  const auto enabled = policy["enabled"];
  return {.enabled = reader.expand == nullptr ? enabled.value().value_or("true")
                     : enabled.flag(true)     ? "true"
                                              : "false",
          .update = reader.value(policy["updatePolicy"]).value_or("daily")};
}

DeclaredRepositories read_repositories(const DeclarationReader& reader, const std::vector<XmlElement>& elements) {
  return map_each(elements, [&](const XmlElement& element) {
    return DeclaredRepository{.id = reader.required(element, "id"),
                              .url = reader.required(element, "url"),
                              .layout = reader.value(element["layout"]).value_or("default"),
                              .releases = read_policy(reader, element["releases"]),
                              .snapshots = read_policy(reader, element["snapshots"]),
                              .location = element.location()};
  });
}

Activation read_activation(const DeclarationReader& reader, const XmlElement& element) {
  Activation activation{.by_default = element["activeByDefault"].flag(false),
                        .jdk = reader.value(element["jdk"]),
                        .packaging = reader.value(element["packaging"]),
                        .condition = element["condition"].text()};
  if (const auto os = element["os"]) {
    activation.os = {reader.value(os["family"]), reader.value(os["name"]), reader.value(os["arch"]),
                     reader.value(os["version"])};
  }
  if (const auto file = element["file"]) activation.file = {reader.text(file["exists"]), reader.text(file["missing"])};
  if (const auto property = element["property"]) {
    activation.property = {reader.text(property["name"]), reader.text(property["value"])};
  }
  return activation;
}

}  // namespace

DeclaredRepository DeclaredRepository::interpolated(const Interpolator& expand) const {
  DeclaredRepository copy = *this;
  for (auto* text : {&copy.id, &copy.url, &copy.layout, &copy.releases.enabled, &copy.releases.update,
                     &copy.snapshots.enabled, &copy.snapshots.update}) {
    if (has(*text, "${")) *text = expand(*text, location);
  }
  return copy;
}

RemoteRepository DeclaredRepository::to_remote() const {
  const auto policy = [](const Policy& each) {
    return RepositoryPolicy{equal_ignoring_case(each.enabled, "true"), {each.update}};
  };
  return {id, url, layout, policy(releases), policy(snapshots), location};
}

void ProfileChoices::add(const Setting& option) {
  for (const auto& choice : split(option.value, ',')) {
    std::string_view id = trim(choice);
    const bool is_negated = strip_prefix(id, "!") || strip_prefix(id, "-");
    strip_prefix(id, "+");
    if (!strip_prefix(id, "?") && !id.empty()) required.push_back({std::string(id), option.location});
    (is_negated ? deactivated : activated).push_back({std::string(id), option.location});
  }
}

void Declarations::overlay(const Declarations& dominant) {
  overlay_repositories(repositories, dominant.repositories);
  overlay_repositories(plugin_repositories, dominant.plugin_repositories);
  properties.overlay(dominant.properties);
}

std::optional<std::string> DeclarationReader::value(const XmlElement& element) const {
  auto written = element.value();
  if (!written || expand == nullptr) return written;
  return std::string(trim((*expand)(*written, element.location())));
}

std::string DeclarationReader::required(const XmlElement& parent, std::string_view name) const {
  if (lenient || !parent[name].text().empty()) return text(parent[name]);
  throw Error({.message = "Maven does not accept this file",
               .where = parent.location(),
               .cause = fmt::format("this `<{}>` has no `<{}>`", parent.name(), name)});
}

Declarations DeclarationReader::declarations(const XmlElement& parent) const {
  Declarations declared{read_repositories(*this, parent["repositories"].items("repository")),
                        read_repositories(*this, parent["pluginRepositories"].items("pluginRepository"))};
  for (const auto& property : parent["properties"].items()) {
    declared.properties.set(std::string(property.name()), {text(property), property.location()});
  }
  return declared;
}

std::vector<Profile> DeclarationReader::profiles(const XmlElement& parent) const {
  return map_each(parent["profiles"].items("profile"), [&](const XmlElement& element) {
    return Profile{value(element["id"]).value_or("default"), element.location(),
                   read_activation(*this, element["activation"]), declarations(element)};
  });
}

}  // namespace m2doctor
