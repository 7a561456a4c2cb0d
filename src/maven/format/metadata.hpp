#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "maven/format/file_name.hpp"
#include "maven/format/xml.hpp"

// Reads and edits repository metadata. Follows Maven's MetadataXpp3Reader and, for Maven 4, MetadataStaxReader.
namespace m2doctor {

/// A `maven-metadata-*.xml` of any level. Timestamps stay text, because Maven compares them as text.
struct Metadata {
  struct Snapshot {
    std::optional<std::string> timestamp;
    std::int64_t build_number = 0;
  };
  struct SnapshotVersion {
    std::string classifier, extension, version, updated;
  };

  struct Plugin {
    std::string id;
    Strings prefixes;
  };

  std::string group, artifact, version;
  std::string latest, release, last_updated;
  Strings versions;
  std::optional<Snapshot> snapshot;
  std::vector<SnapshotVersion> snapshot_versions;
  std::vector<Plugin> plugins;

  /// A folder can belong to both an artifact and a group. Its metadata then lists plugins too.
  [[nodiscard]] bool lists_nothing() const { return versions.empty() && plugins.empty(); }
  /// Whether this metadata names that file as the current timestamped build of its snapshot.
  [[nodiscard]] bool is_current_build(const ArtifactName& file) const;
};

/// Throws an Error naming `file` where Maven finds it invalid.
Metadata parse_metadata(std::string_view bytes, std::string_view file, XmlParser parser = XmlParser::old_plexus);

/// The `<versions>` of a metadata file. Empty if there is no file, or it is invalid.
Strings versions_in(const std::optional<std::string>& bytes);

/// An artifact's `maven-metadata-local.xml` with `<versions>` changed to `versions`. If `<release>` or `<latest>` names
/// a removed version, it becomes the last suitable one, as if the removed version had never been installed. Nothing
/// else changes. A non-empty `release` replaces the value of `<release>`.
std::string with_versions(std::string_view bytes, std::string_view file, const Strings& versions,
                          const std::string& release = {});

}  // namespace m2doctor
