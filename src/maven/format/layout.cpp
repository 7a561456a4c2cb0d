#include "maven/format/layout.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "maven/format/file_name.hpp"

namespace m2doctor {
namespace {

const std::string& nature_folder(const SplitLayout& layout, Nature nature) {
  return nature == Nature::snapshots ? layout.snapshots_prefix : layout.releases_prefix;
}

bool is_nature_name(const SplitLayout& layout, std::string_view segment) {
  return segment == layout.releases_prefix || segment == layout.snapshots_prefix;
}

}  // namespace

RepoPath folder_of(std::string_view group, std::string_view artifact, std::string_view version) {
  return RepoPath(replace_all(group, ".", "/")) / artifact / version;
}

std::string group_of(const RepoPath& folder) { return replace_all(folder, "/", "."); }

std::string file_name_of(const Artifact& artifact) {
  return fmt::format("{}-{}{}{}.{}", artifact.id, artifact.version, artifact.classifier.empty() ? "" : "-",
                     artifact.classifier, artifact.extension);
}

RepoPath path_of(const Artifact& artifact) {
  return folder_of(artifact.group, artifact.id, base_version(artifact.version)) / file_name_of(artifact);
}

std::optional<Artifact> parse_artifact_path(const RepoPath& file) {
  const RepoPath folder = file.parent();
  const auto name = parse_artifact_name(main_file_of(file.name()), folder.parent_name(), folder.name());
  if (!name) return std::nullopt;
  return Artifact{group_of(folder.parent().parent()), std::string(folder.parent_name()), name->version, name->extension,
                  name->classifier};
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

RepoPath SplitLayout::installed(Nature nature) const {
  if (!split) return {};
  return split_local ? local_prefix / nature_folder(*this, nature) : local_prefix;
}

RepoPath SplitLayout::cached(Nature nature, std::string_view repository_key) const {
  if (!split) return {};
  std::string_view first = split_remote_repository ? repository_key : "";
  std::string_view second;
  if (split_remote) second = nature_folder(*this, nature);
  if (split_remote_repository_last) std::swap(first, second);
  return remote_prefix / first / second;
}

RepoPath SplitLayout::without_nature(const RepoPath& prefix, Nature nature) const {
  const RepoPath above = prefix.parent();
  // A folder next to the configured prefix belongs to another branch.
  const bool is_branch = above == local_prefix.parent() && above != SplitLayout{}.local_prefix;
  const bool can_be_a_prefix = !above.empty() && !is_branch && !above.is_within(remote_prefix);
  const bool is_named = prefix.name() == nature_folder(*this, nature) || prefix.name() == nature_folder({}, nature);
  return can_be_a_prefix && is_named ? above : prefix;
}

std::optional<RepoPath> SplitLayout::other_nature(const RepoPath& prefix, Nature nature) const {
  const RepoPath above = without_nature(prefix, nature);
  if (above == prefix) return std::nullopt;
  const SplitLayout names = prefix.name() == nature_folder(*this, nature) ? *this : SplitLayout{};
  return above / nature_folder(names, nature == Nature::releases ? Nature::snapshots : Nature::releases);
}

std::optional<std::size_t> SplitLayout::repository_segment(const RepoPath& prefix,
                                                           const std::set<RepoPath>& all_prefixes) const {
  const bool is_configured = prefix.is_within(remote_prefix);
  if (!is_configured && prefix.is_within(local_prefix)) return std::nullopt;
  const Strings segments = m2doctor::split(prefix, '/');
  const RepoPath base = is_configured ? remote_prefix : RepoPath(segments.front());
  const std::size_t first = std::max<std::size_t>(base.depth(), 1);
  const auto last_id_in = [&](const Strings& names) -> std::optional<std::size_t> {
    for (std::size_t i = names.size(); i-- > first;) {
      if (!is_nature_name(*this, names[i])) return i;
    }
    return std::nullopt;
  };
  if (const auto plain = last_id_in(segments); plain || segments.size() <= first) return plain;

  // Only `releases` and `snapshots` are left. Which one is an id follows from the settings, or from other prefixes.
  const std::size_t depth = segments.size() - first;
  if (split && is_configured && depth == (split_remote ? 1U : 0U) + (split_remote_repository ? 1U : 0U)) {
    if (!split_remote_repository) return std::nullopt;
    return split_remote_repository_last ? segments.size() - 1 : first;
  }
  for (const auto& other : all_prefixes) {
    const Strings its_segments = m2doctor::split(other, '/');
    if (!other.is_within(base) || its_segments.size() != segments.size()) continue;
    if (const auto position = last_id_in(its_segments)) return position;
  }
  return depth > 1 ? std::optional(first) : std::nullopt;
}

}  // namespace m2doctor
