#include "config/profile.hpp"

#include <fmt/format.h>

namespace m2doctor {
namespace {

void overlay_repositories(DeclaredRepositories& weaker, const DeclaredRepositories& stronger) {
  DeclaredRepositories merged;
  for (const auto& repository : stronger) {
    const auto same = std::ranges::find(merged, repository.id, &DeclaredRepository::id);
    (same == merged.end() ? merged.emplace_back() : *same) = repository;
  }
  for (const auto& repository : weaker) {
    if (std::ranges::count(merged, repository.id, &DeclaredRepository::id) == 0) merged.push_back(repository);
  }
  weaker = std::move(merged);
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
  DeclaredRepositories repositories;
  for (const auto& element : elements) {
    repositories.push_back({.id = reader.required(element, "id"),
                            .url = reader.required(element, "url"),
                            .layout = reader.value(element["layout"]).value_or("default"),
                            .releases = read_policy(reader, element["releases"]),
                            .snapshots = read_policy(reader, element["snapshots"]),
                            .place = element.place()});
  }
  return repositories;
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

RemoteRepository to_remote(const DeclaredRepository& declared, const Interpolator& expand) {
  const auto policy = [&](const DeclaredRepository::Policy& each) {
    return RepositoryPolicy{equal_ignoring_case(expand(each.enabled, declared.place), "true"),
                            {expand(each.update, declared.place)}};
  };
  return {.id = expand(declared.id, declared.place),
          .url = expand(declared.url, declared.place),
          .layout = expand(declared.layout, declared.place),
          .releases = policy(declared.releases),
          .snapshots = policy(declared.snapshots),
          .place = declared.place};
}

void Declarations::overlay(const Declarations& stronger) {
  overlay_repositories(repositories, stronger.repositories);
  overlay_repositories(plugin_repositories, stronger.plugin_repositories);
  properties.overlay(stronger.properties);
}

std::optional<std::string> DeclarationReader::value(const XmlElement& element) const {
  auto written = element.value();
  if (!written || expand == nullptr) return written;
  return std::string(trim((*expand)(*written, element.place())));
}

std::string DeclarationReader::required(const XmlElement& parent, std::string_view name) const {
  if (lenient || !parent[name].text().empty()) return text(parent[name]);
  throw Error({.message = "Maven does not accept this file",
               .where = parent.place(),
               .cause = fmt::format("this `<{}>` has no `<{}>`", parent.name(), name)});
}

Declarations DeclarationReader::declarations(const XmlElement& parent) const {
  Declarations declared{read_repositories(*this, parent["repositories"].items("repository")),
                        read_repositories(*this, parent["pluginRepositories"].items("pluginRepository"))};
  for (const auto& property : parent["properties"].items()) {
    declared.properties.set(std::string(property.name()), {text(property), property.place()});
  }
  return declared;
}

std::vector<Profile> DeclarationReader::profiles(const XmlElement& parent) const {
  std::vector<Profile> result;
  for (const auto& element : parent["profiles"].items("profile")) {
    result.push_back({value(element["id"]).value_or("default"), element.place(),
                      read_activation(*this, element["activation"]), declarations(element)});
  }
  return result;
}

}  // namespace m2doctor
