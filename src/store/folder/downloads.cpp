#include "store/folder/downloads.hpp"

#include <array>

#include "base/digest.hpp"
#include "base/encoding.hpp"
#include "maven/format/layout.hpp"
#include "maven/format/metadata.hpp"

namespace m2doctor {
namespace {

constexpr std::int64_t max_checksum_size = 4096;
constexpr std::array checksum_kinds{std::pair{".sha1", Algorithm::sha1}, std::pair{".sha512", Algorithm::sha512},
                                    std::pair{".sha256", Algorithm::sha256}, std::pair{".md5", Algorithm::md5}};

bool has_digest(os::LargeFile& file, Algorithm algorithm, std::string_view expected) {
  std::int64_t offset = 0;
  const auto next = [&] {
    const auto piece = file.piece_at(offset);
    offset += std::ssize(piece);
    return piece;
  };
  if (digest_of(algorithm, next) == expected) return true;
  if (file.size() > os::max_file_size || has(file.piece_at(0), {"\0", 1})) return false;
  const std::string with_lf = replace_all(file.read(0, file.size()), "\r\n", "\n");
  return digest_of(algorithm, with_lf) == expected ||
         digest_of(algorithm, replace_all(with_lf, "\n", "\r\n")) == expected;
}

/// The digest in a checksum file, in lower case, wherever it is in the file. Empty if there is none.
std::string digest_in(std::string_view checksum_file) {
  constexpr std::array<std::size_t, 4> lengths{32, sha1_length, 64, 128};
  for (const auto& word : words(decode_by_bom(checksum_file))) {
    if (contains(lengths, word.size()) && all_hex(word)) return lower(word);
  }
  return "";
}

std::string read_digest(const os::Directory& directory, const FolderFile& checksum) try {
  return digest_in(directory.read({checksum.name, checksum.status}, max_checksum_size).value_or(""));
} catch (const Error&) {
  return "";
}

/// The checksum file that `compare_checksum` tries first. Null if the file has none.
const FolderFile* find_checksum(const Folder& folder, const FolderFile& file) {
  for (const auto& [suffix, algorithm] : checksum_kinds) {
    if (const auto* checksum = folder.find(file.name + suffix)) return checksum;
  }
  return nullptr;
}

// Maven writes a download, then its checksum, then the tracking file. A tool that copies the folder writes them in any
// order, so a file counts as later only if it is later by these margins.
constexpr Duration modification_margin{20};
constexpr Duration change_margin{100};  // Every copy sets the change time, and a large jar takes a while.
constexpr Duration slow_copy_margin = std::chrono::minutes{1};

/// Maven follows a link to the metadata file, and so does this.
InstalledVersions read_installed_versions(const os::Directory& root, const RepoPath& path) try {
  if (!root.status(path.str())) return {};
  const os::NativePath file = root.path() / path;
  const Strings versions = parse_metadata(os::read_file(file).value_or(""), file).versions;
  return {.versions = {versions.begin(), versions.end()}, .written = os::status(file).value_or(os::Status{}).modified};
} catch (const Error&) {
  return {.is_unreadable = true, .written = os::FileTime::max()};
}

/// The time of the oldest checksum among the files from the same repositories. A repository that serves checksums
/// serves them for every file, so a later file without one may not be a download.
std::optional<os::FileTime> first_checksum_beside(const Folder& folder, const FolderFile& file) {
  std::optional<os::FileTime> first;
  for (const auto& other : folder.files) {
    const auto* subject = other.kind == FileKind::checksum ? folder.find(main_file_of(other.name)) : nullptr;
    if (subject == nullptr || subject->origins != file.origins) continue;
    first = std::min(first.value_or(other.status.modified), other.status.modified);
  }
  return first;
}

/// Compares the times of a file with those of the checksum and tracking files, which Maven wrote after it.
Contradiction compare_times(const Folder& folder, const FolderFile& file, const FolderFile* checksum,
                            const os::Status& tracking) {
  const os::Status& written_after = checksum != nullptr ? checksum->status : tracking;
  const auto other_checksum = checksum != nullptr ? std::nullopt : first_checksum_beside(folder, file);
  if (file.status.modified > std::min(written_after.modified, tracking.modified) + modification_margin ||
      (other_checksum && file.status.modified > *other_checksum + slow_copy_margin)) {
    return Contradiction::newer;
  }
  // Any rename or new hard link updates the change time, so it counts only where there are checksums.
  const bool is_changed_later = file.status.changed > written_after.changed + change_margin;
  return is_changed_later && (checksum != nullptr || other_checksum) ? Contradiction::replaced : Contradiction::none;
}

/// An installer can write a checksum too, and that says nothing about the download.
bool came_with_download(const FolderFile& checksum, const os::Status& tracking, const InstalledVersions* listed_in) {
  const os::FileTime written = checksum.status.modified;
  if (listed_in == nullptr) return written <= tracking.modified + slow_copy_margin;
  // A later download rewrites the tracking file. Then the checksum has to be newer than the last install.
  const bool is_renewed = tracking.modified > written + slow_copy_margin;
  return written <= tracking.modified + modification_margin && (!is_renewed || written > listed_in->written);
}

Contradiction find_contradiction(const os::Directory& directory, const Folder& folder, const FolderFile& file,
                                 const os::Status& tracking, const InstalledVersions& installed) {
  const FolderFile* checksum = find_checksum(folder, file);
  const bool is_listed = installed.may_contain(folder.version());
  const auto suspicion = is_listed ? Contradiction::listed : compare_times(folder, file, checksum, tracking);
  const bool is_refuted = suspicion != Contradiction::none && checksum != nullptr &&
                          came_with_download(*checksum, tracking, is_listed ? &installed : nullptr) &&
                          matches_checksum(directory, folder, file);
  return is_refuted ? Contradiction::none : suspicion;
}

}  // namespace

std::optional<ChecksumComparison> compare_checksum(const os::Directory& directory, const Folder& folder,
                                                   const FolderFile& file, os::LargeFile& bytes) {
  for (const auto& [suffix, algorithm] : checksum_kinds) {
    const auto* checksum = folder.find(file.name + suffix);
    const std::string expected = checksum == nullptr ? "" : read_digest(directory, *checksum);
    if (!expected.empty()) return ChecksumComparison{checksum, has_digest(bytes, algorithm, expected)};
  }
  return std::nullopt;
}

bool matches_checksum(const os::Directory& directory, const Folder& folder, const FolderFile& file) try {
  os::LargeFile bytes(directory.path() / file.name);
  const auto comparison = compare_checksum(directory, folder, file, bytes);
  return comparison && comparison->matches;
} catch (const os::SystemError&) {
  return false;
}

const InstalledVersions& DownloadVerifier::installed_versions(const RepoPath& artifact_path) {
  const std::scoped_lock lock(mutex_);
  return find_or_compute(installed_, artifact_path,
                         [&] { return read_installed_versions(root_, artifact_path / local_metadata_file); });
}

std::optional<Folder> DownloadVerifier::read(const RepoPath& path) {
  const auto directory = root_.below(path);
  if (!directory) return std::nullopt;
  Folder folder = read_folder(*directory, path, directory->list(), tracking_file_);
  for (auto& file : folder.files) {
    if (file.provenance != Provenance::downloaded || is_snapshot(file.artifact->version)) continue;
    file.contradiction = find_contradiction(*directory, folder, file, folder.find(tracking_file_)->status,
                                            installed_versions(path.parent()));
  }
  return folder;
}

}  // namespace m2doctor
