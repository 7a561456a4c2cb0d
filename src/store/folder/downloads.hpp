#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>

#include "os/file.hpp"
#include "store/folder/folder.hpp"

// Decides whether a release can be downloaded again. An entry in `_remote.repositories` only names a file, and stays
// when someone overwrites that file. So the entry counts only if nothing contradicts it. The file's times and
// `maven-metadata-local.xml` are checked first. Only if they contradict the entry is the checksum computed.
namespace m2doctor {

/// An artifact's `maven-metadata-local.xml`.
struct InstalledVersions {
  std::set<std::string, std::less<>> versions;
  bool is_unreadable = false;
  os::FileTime written;

  [[nodiscard]] bool may_contain(std::string_view version) const { return is_unreadable || versions.contains(version); }
};

/// Code that removes or moves an artifact, or empties the trash, must read its folder with this. It reads each
/// `maven-metadata-local.xml` only once, so use a new one for each plan. Several threads may share it.
class DownloadVerifier {
 public:
  DownloadVerifier(const os::Directory& root, std::string_view tracking_file)
      : root_(root), tracking_file_(tracking_file) {}

  /// As `read_folder_below`, and sets each file's `contradiction`. A file that cannot be compared is not a download.
  std::optional<Folder> read(const RepoPath& path);
  const InstalledVersions& installed_versions(const RepoPath& artifact_path);

 private:
  const os::Directory& root_;
  std::string_view tracking_file_;
  std::mutex mutex_;
  std::map<RepoPath, InstalledVersions> installed_;
};

/// Whether the bytes are those that Maven downloaded, according to the checksum file. False if there is none.
bool matches_checksum(const os::Directory& directory, const Folder& folder, const FolderFile& file);

struct ChecksumComparison {
  const FolderFile* checksum;
  bool matches;  ///< Also true if only the line ends of a text file have changed, which git can do.
};

/// Compares `bytes` with the first checksum file that can be read and contains a digest. Throws if `bytes` cannot be
/// read.
std::optional<ChecksumComparison> compare_checksum(const os::Directory& directory, const Folder& folder,
                                                   const FolderFile& file, os::LargeFile& bytes);

}  // namespace m2doctor
