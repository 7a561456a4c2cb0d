#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "base/repo_path.hpp"
#include "maven/format/artifact.hpp"

// Where Maven puts files. Follows Resolver's DefaultLocalPathComposer and LocalPathPrefixComposerFactorySupport.
// Paths are relative to the repository's root, or to a split prefix in it.
namespace m2doctor {

constexpr std::string_view default_tracking_file = "_remote.repositories";
constexpr std::string_view status_file = "resolver-status.properties";
constexpr std::string_view last_updated_suffix = ".lastUpdated";
constexpr std::string_view local_metadata_file = "maven-metadata-local.xml";

/// `org/acme/widget`; with a version `org/acme/widget/1.0`, and with an empty artifact `org/acme`.
RepoPath folder_of(std::string_view group, std::string_view artifact, std::string_view version = {});
std::string file_name_of(const Artifact& artifact);
RepoPath path_of(const Artifact& artifact);

/// `org.acme` for `org/acme`.
std::string group_of(const RepoPath& folder);
/// The reverse of `path_of`, also for an artifact's checksum or `.lastUpdated` file. Nothing if the file's name does
/// not match its folders. All folders above the artifact's are taken for the group, so remove a split prefix first.
std::optional<Artifact> parse_artifact_path(const RepoPath& file);

/// `maven-metadata-central.xml` for `central`.
std::string metadata_file_of(std::string_view repository_key);
/// `central` for `maven-metadata-central.xml`.
std::optional<std::string_view> repository_key_of_metadata(std::string_view file_name);
/// The same, but also for `prefixes-central.txt` in `.meta`, and nothing for `maven-metadata-local.xml`.
std::optional<std::string_view> repository_key_of_cache(std::string_view file_name);

enum class Nature { releases, snapshots };
inline Nature nature_of(std::string_view version) {
  return is_snapshot(version) ? Nature::snapshots : Nature::releases;
}

/// The settings of the split layout, under Resolver's names.
struct SplitLayout {
  bool split = false;
  bool split_local = false, split_remote = false;
  bool split_remote_repository = false, split_remote_repository_last = false;
  RepoPath local_prefix{"installed"}, remote_prefix{"cached"};
  std::string releases_prefix = "releases", snapshots_prefix = "snapshots";

  /// Both are empty in the flat layout.
  [[nodiscard]] RepoPath installed(Nature nature) const;
  [[nodiscard]] RepoPath cached(Nature nature, std::string_view repository_key) const;

  // The next methods interpret existing prefixes. A branch or a repository can also be called `releases` or
  // `snapshots`, so a name alone proves nothing. Maven may also have written the prefix with other settings.

  /// An install prefix without the folder that `splitLocal` adds for this nature; unchanged if it has none.
  [[nodiscard]] RepoPath without_nature(const RepoPath& prefix, Nature nature) const;
  /// Where `splitLocal` puts the other nature of the same install prefix. Nothing unless `prefix` is for `nature`.
  [[nodiscard]] std::optional<RepoPath> other_nature(const RepoPath& prefix, Nature nature) const;
  /// Which segment of a prefix names a repository, if any. `all_prefixes` are those that exist in the repository.
  [[nodiscard]] std::optional<std::size_t> repository_segment(const RepoPath& prefix,
                                                              const std::set<RepoPath>& all_prefixes) const;
};

/// The flags that refine `split`, by the last part of their property's name.
inline constexpr std::array split_layout_flags{
    std::pair{"splitLocal", &SplitLayout::split_local}, std::pair{"splitRemote", &SplitLayout::split_remote},
    std::pair{"splitRemoteRepository", &SplitLayout::split_remote_repository},
    std::pair{"splitRemoteRepositoryLast", &SplitLayout::split_remote_repository_last}};

}  // namespace m2doctor
