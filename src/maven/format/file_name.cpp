#include "maven/format/file_name.hpp"

#include <array>

#include "base/text.hpp"
#include "maven/format/artifact.hpp"
#include "maven/format/layout.hpp"

namespace m2doctor {
namespace {

template <std::size_t count>
using Names = std::array<std::string_view, count>;

constexpr Names<4> checksum_suffixes{".sha1", ".md5", ".sha256", ".sha512"};
constexpr Names<10> compound_extensions{".tar.gz",  ".tar.bz2",   ".tar.xz",   ".tar.zst",       ".pack.gz",
                                        ".json.gz", ".spdx.json", ".cdx.json", ".sigstore.json", ".xml.gz"};
constexpr Names<6> archive_extensions{".jar", ".pom", ".war", ".ear", ".zip", ".gz"};
constexpr Names<9> backup_extensions{"bak", "backup", "bkp", "old", "orig", "save", "swp", "tmp", "copy"};
constexpr Names<5> note_extensions{"txt", "md", "log", "patch", "diff"};
constexpr std::size_t uuid_length = 36;

bool is_uuid(std::string_view text) {
  return text.size() == uuid_length && text[8] == '-' && all_hex(replace_all(text, "-", ""));
}

/// Removes the last `separator` and the text after it from `name`, if `accepts` is true for that text.
bool strip_tail(std::string_view& name, std::string_view separator, bool (*accepts)(std::string_view)) {
  const auto at = name.rfind(separator);
  if (at == std::string_view::npos || !accepts(name.substr(at + separator.size()))) return false;
  name = name.substr(0, at);
  return true;
}

/// The file that a download or an atomic write was going to become.
std::optional<std::string_view> target_of_temporary_file(std::string_view name) {
  if (strip_suffix(name, "-in-progress")) {
    constexpr std::string_view start = "aether-";
    if (name.starts_with(start) && is_uuid(name.substr(start.size(), uuid_length))) {
      name.remove_prefix(std::min(name.size(), start.size() + uuid_length + 1));
    }
    return name;
  }
  if (strip_suffix(name, ".part") || strip_suffix(name, ".part.lock")) return name;
  if (strip_suffix(name, ".tmp")) {
    return strip_tail(name, ".", all_digits) || strip_tail(name, "-", all_hex) ? std::optional(name) : std::nullopt;
  }
  return strip_tail(name, ".tmp", all_hex) || strip_tail(name, ".", is_uuid) ? std::optional(name) : std::nullopt;
}

/// Removes the folder's version, or a timestamped build of it, from the start of `rest`.
std::optional<std::string> take_version(std::string_view& rest, std::string_view folder_version) {
  if (strip_prefix(rest, folder_version)) return std::string(folder_version);
  std::string_view head = folder_version;
  if (!strip_suffix(head, "SNAPSHOT") || !rest.starts_with(head)) return std::nullopt;
  constexpr std::size_t before_number = std::string_view("20260102.030405-").size();
  const auto version = rest.substr(0, rest.find_first_not_of("0123456789", head.size() + before_number));
  if (!parse_snapshot_build(version.substr(head.size()))) return std::nullopt;
  rest.remove_prefix(version.size());
  return std::string(version);
}

bool is_plain_extension(std::string_view extension) {
  return !all_digits(extension) && !contains(backup_extensions, lower(extension)) &&
         std::ranges::all_of(extension, [](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
}

/// `local.bak`, `sources-backup`, `central - Copy`, `central (2)`
bool ends_like_a_backup(std::string_view stem) {
  const std::string last_word = lower(stem.substr(stem.find_last_of(".-_ ") + 1));
  return stem.ends_with(')') || (last_word.size() < stem.size() && contains(backup_extensions, last_word));
}

}  // namespace

std::string_view to_string(FileKind kind) {
  constexpr Names<9> names{"artifact", "checksum", "signature", "marker", "tracking",
                           "metadata", "leftover", "tool",      "other"};
  return names.at(static_cast<std::size_t>(kind));
}

std::optional<CompanionFile> parse_companion_file(std::string_view name) {
  if (name.ends_with(".jar") || name.ends_with(".pom")) return std::nullopt;  // The most common case.
  for (const auto suffix : checksum_suffixes) {
    if (strip_suffix(name, suffix)) return CompanionFile{FileKind::checksum, name};
  }
  if (strip_suffix(name, last_updated_suffix)) return CompanionFile{FileKind::last_updated, name};
  if (strip_suffix(name, ".asc")) return CompanionFile{FileKind::signature, name};
  if (const auto subject = target_of_temporary_file(name)) return CompanionFile{FileKind::temporary, *subject};
  return std::nullopt;
}

std::string_view main_file_of(std::string_view name) {
  while (const auto companion = parse_companion_file(name)) name = companion->subject;
  return name;
}

std::optional<FileKind> bookkeeping_kind(std::string_view name) {
  if (name == default_tracking_file || name == status_file || name == m2e_file || name == legacy_tracking_file) {
    return FileKind::tracking;
  }
  const auto key = repository_key_of_metadata(name);
  // `nexus-old` may be a repository id, but `nexus.old` is a backup that someone made.
  const bool is_backup = key && ends_like_a_backup(*key) &&
                         (key->starts_with("local") || key->at(key->find_last_of(".-_ )")) != '-' || has(*key, " -"));
  return key && !is_backup ? std::optional(FileKind::metadata) : std::nullopt;
}

bool is_zip_extension(std::string_view extension) {
  constexpr Names<17> zips{"jar", "war", "ear", "zip", "aar", "rar", "hpi", "jpi", "nar",
                           "kar", "mar", "sar", "par", "apk", "nbm", "amp", "jmod"};
  return contains(zips, extension);
}

std::optional<ArtifactName> parse_artifact_name(std::string_view name, std::string_view artifact,
                                                std::string_view folder_version) {
  std::string_view rest = name;
  if (!strip_prefix(rest, artifact) || !strip_prefix(rest, "-")) return std::nullopt;
  auto version = take_version(rest, folder_version);
  auto dot = rest.rfind('.');
  if (!version || dot == std::string_view::npos || dot + 1 == rest.size()) return std::nullopt;
  if (rest.front() != '.' && rest.front() != '-') return std::nullopt;

  // A copy from Windows can leave `a-1.jar:Zone.Identifier`, and no coordinate contains a colon.
  bool may_be_backup = !is_plain_extension(rest.substr(dot + 1)) || has(rest, " ") || has(rest, ":");
  const auto* compound = find_where(compound_extensions, [&](auto each) { return rest.ends_with(each); });
  if (compound != nullptr) dot = rest.size() - compound->size();
  // A classifier may contain dots (`jdk1.5`), but not end in an extension of its own (`sources.jar` + `.mine`).
  const auto before = rest.substr(0, dot);
  may_be_backup = may_be_backup || ends_like_a_backup(before) || contains(note_extensions, rest.substr(dot + 1));
  if (before.starts_with('.') || ends_with_any(before, archive_extensions)) {
    dot = before.starts_with('.') ? 0 : before.rfind('.');
    may_be_backup = may_be_backup || compound == nullptr || !contains(archive_extensions, before.substr(dot));
  }
  if (dot == 1 && rest.front() == '-') return std::nullopt;  // Maven writes no dash before an empty classifier.
  return ArtifactName{.version = std::move(*version),
                      .classifier = std::string(dot == 0 ? "" : rest.substr(1, dot - 1)),
                      .extension = std::string(rest.substr(dot + 1)),
                      .may_be_backup = may_be_backup};
}

}  // namespace m2doctor
