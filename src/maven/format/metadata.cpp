#include "maven/format/metadata.hpp"

#include <set>

#include "maven/format/artifact.hpp"

namespace m2doctor {
namespace {

/// Refuses nothing, since published metadata can repeat these elements.
Metadata::Plugin read_listed_plugin(const XmlElement& element) {
  Metadata::Plugin plugin;
  for (const auto& part : element.children()) {
    if (part.name() == "artifactId" && part.children().empty()) plugin.id = part.text();
    if (part.name() == "prefix" && part.children().empty()) plugin.prefixes.push_back(part.text());
  }
  return plugin;
}

}  // namespace

bool Metadata::is_current_build(const ArtifactName& file) const {
  const auto build = parse_snapshot_build(file.version);
  const bool is_newest = build && snapshot && snapshot->timestamp == build->timestamp &&
                         snapshot->build_number == parse_integer(build->number);
  return is_newest || std::ranges::any_of(snapshot_versions, [&](const SnapshotVersion& each) {
           return each.version == file.version && each.classifier == file.classifier &&
                  each.extension == file.extension;
         });
}

Metadata parse_metadata(std::string_view bytes, std::string_view file, XmlParser parser) {
  const XmlDocument document(bytes, file, {parser});
  document.require_whole_values();
  const auto root = document.root();
  const auto versioning = root["versioning"];
  Metadata metadata{.group = root["groupId"].text(),
                    .artifact = root["artifactId"].text(),
                    .version = root["version"].text(),
                    .latest = versioning["latest"].text(),
                    .release = versioning["release"].text(),
                    .last_updated = versioning["lastUpdated"].text(),
                    .versions = map_each(versioning["versions"].items("version"), &XmlElement::text),
                    .plugins = map_each(root["plugins"].items("plugin"), read_listed_plugin)};
  if (const auto snapshot = versioning["snapshot"]) {
    metadata.snapshot = {snapshot["timestamp"].value(), parse_integer(snapshot["buildNumber"].text()).value_or(0)};
  }
  for (const auto& each : versioning["snapshotVersions"].items("snapshotVersion")) {
    metadata.snapshot_versions.push_back(
        {each["classifier"].text(), each["extension"].text(), each["value"].text(), each["updated"].text()});
  }
  return metadata;
}

Strings versions_in(const std::optional<std::string>& bytes) try {
  return bytes ? parse_metadata(*bytes, "").versions : Strings{};
} catch (const Error&) {
  return {};
}

std::string with_versions(std::string_view bytes, std::string_view file, const Strings& versions,
                          const std::string& release) {
  const XmlDocument document(bytes, file, {}, XmlDocument::Layout::kept);
  const auto root = document.root();
  const auto versioning = root["versioning"] ? root["versioning"] : root.append("versioning");
  const auto list = versioning["versions"] ? versioning["versions"] : versioning.append("versions");

  std::set<std::string> missing(versions.begin(), versions.end());
  for (const auto& item : list.items("version")) {
    if (missing.erase(item.text()) == 0) item.remove();
  }
  for (const auto& version : versions) {
    if (missing.erase(version) != 0) list.append("version").set_text(version);
  }

  const auto replace_if_removed = [&](const XmlElement& element, auto is_suitable) {
    if (!element || contains(versions, element.text())) return;
    const auto last = std::find_if(versions.rbegin(), versions.rend(), is_suitable);
    last == versions.rend() ? element.remove() : element.set_text(*last);
  };
  const auto is_release = [](const std::string& version) { return !is_snapshot(version); };
  // An undo can bring releases back, and then the file needs `<release>` again.
  const bool needs_release = !versioning["release"] && std::ranges::any_of(versions, is_release);
  replace_if_removed(needs_release ? versioning.append("release") : versioning["release"], is_release);
  if (!release.empty() && versioning["release"]) versioning["release"].set_text(release);
  replace_if_removed(versioning["latest"], [](const std::string&) { return true; });
  return document.serialize();
}

}  // namespace m2doctor
