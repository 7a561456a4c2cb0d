#include "maven/layout.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/text.hpp"

namespace m2doctor {

std::string folder_of(std::string_view group, std::string_view artifact, std::string_view version) {
  return join_path(join_path(replace_all(group, ".", "/"), artifact), version);
}

std::string file_name_of(const Artifact& artifact) {
  return fmt::format("{}-{}{}{}.{}", artifact.id, artifact.version, artifact.classifier.empty() ? "" : "-",
                     artifact.classifier, artifact.extension);
}

std::string path_of(const Artifact& artifact) {
  return join_path(folder_of(artifact.group, artifact.id, base_version(artifact.version)), file_name_of(artifact));
}

std::string metadata_file_of(std::string_view repository_key) {
  return fmt::format("maven-metadata-{}.xml", repository_key);
}

std::optional<std::string_view> repository_key_of_metadata(std::string_view file_name) {
  if (strip_prefix(file_name, "maven-metadata-") && strip_suffix(file_name, ".xml")) return file_name;
  return std::nullopt;
}

std::optional<std::string_view> repository_key_of_cache(std::string_view file_name) {
  if (file_name == local_metadata_file) return std::nullopt;
  if (strip_prefix(file_name, "prefixes-") && strip_suffix(file_name, ".txt")) return file_name;
  return repository_key_of_metadata(file_name);
}

std::string SplitLayout::installed(Nature nature) const {
  if (!split) return "";
  if (!split_local) return local_prefix;
  return join_path(local_prefix, nature == Nature::snapshots ? snapshots_prefix : releases_prefix);
}

std::string SplitLayout::cached(Nature nature, std::string_view repository_key) const {
  if (!split) return "";
  std::string_view first = split_remote_repository ? repository_key : "";
  std::string_view second;
  if (split_remote) second = nature == Nature::snapshots ? snapshots_prefix : releases_prefix;
  if (split_remote_repository_last) std::swap(first, second);
  return join_path(join_path(remote_prefix, first), second);
}

}  // namespace m2doctor
