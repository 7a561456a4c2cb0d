#include "store/index/locate.hpp"

#include <fmt/format.h>

#include "store/index/scan.hpp"

namespace m2doctor {
namespace {

[[noreturn]] void reject(const std::string& path, std::string cause) {
  throw UsageError({.message = fmt::format("`{}` is neither a coordinate nor an artifact's path", path),
                    .cause = std::move(cause),
                    .fix = "write group:artifact:version, or the path of a file in the local repository"});
}

/// Resolves the links in as much of the path as exists.
os::NativePath resolved(const os::NativePath& path) {
  if (auto real = os::real_path(path)) return *real;
  return resolved(path.parent()) / path.name();
}

RepoPath relative_to_root(const std::string& path, const os::NativePath& root,
                          const os::NativePath& working_directory) {
  const os::NativePath typed = os::resolve_path(working_directory, path);
  if (typed.is_within(root)) return typed.relative_to(root);
  if (resolved(typed).is_within(resolved(root))) return resolved(typed).relative_to(resolved(root));
  std::string_view text = path;
  strip_suffix(text, "/");
  RepoPath relative(text);
  if (!relative.stays_below()) reject(path, fmt::format("it is outside the local repository, {}", root));
  return relative;
}

Folder folder_at(const os::Directory* root, const RepoPath& path, const Configuration& config) {
  auto folder = root == nullptr ? std::nullopt : read_folder_below(*root, path, config.local.tracking_file);
  return std::move(folder).value_or(Folder{path});
}

}  // namespace

Placement locate_folder(const os::Directory* root, const Folder& folder, const Configuration& config) {
  GroupEvidence evidence{folder.declared_group, folder.declared_by_install, folder.level == Level::prefix};
  if (evidence.declared.empty() && folder.level == Level::version) {
    const Folder above = folder_at(root, folder.path.parent(), config);
    evidence = {above.declared_group, above.declared_by_install};
  }
  PrefixHints hints = scan_options_for(config).hints;
  for (const auto& file : folder.files) {
    for (const auto& origin : file.origins) hints.repository_keys.push_back(to_string(origin));
  }
  const Artifact pom{"", std::string(folder.artifact()), std::string(folder.version()), "pom"};
  const auto read_pom = [&](const RepoPath&) {
    return root == nullptr ? "" : group_in_pom(*root, folder.path / file_name_of(pom));
  };
  return discover_prefixes({{folder.group_path(), evidence}}, hints, read_pom).at(folder.group_path());
}

Artifact artifact_at(const std::string& path, const Configuration& config, const os::NativePath& working_directory) {
  const os::NativePath root_path(config.local.roots.front());
  const RepoPath relative = relative_to_root(path, root_path, working_directory);
  const auto opened = os::Directory::open(root_path);
  const os::Directory* root = opened ? &*opened : nullptr;
  const bool is_folder = os::is_directory(root_path / relative);
  Folder folder = folder_at(root, is_folder ? relative : relative.parent(), config);

  auto artifact = is_folder ? std::nullopt : parse_artifact_path(relative);
  if (!artifact) {
    if (folder.level != Level::version || !(is_folder || bookkeeping_kind(main_file_of(relative.name())))) {
      reject(path, is_folder ? "that is not the folder of a version" : "its name does not match the folders above it");
    }
    artifact = {.id = std::string(folder.artifact()), .version = std::string(folder.version())};
  }
  folder.level = Level::version;  // The path says so, even if the folder does not exist.
  if (folder.group_path().empty()) reject(path, "it has no group");
  artifact->group = locate_folder(root, folder, config).group;
  return *artifact;
}

}  // namespace m2doctor
