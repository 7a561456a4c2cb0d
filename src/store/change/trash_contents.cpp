#include "store/change/trash_contents.hpp"

#include "base/text.hpp"
#include "maven/format/layout.hpp"
#include "store/folder/downloads.hpp"

namespace m2doctor {
namespace {

/// The files that existed before the change, by folder and name.
using JournalFiles = std::map<std::string_view, const Journal::File*>;
using JournalFolders = std::map<RepoPath, JournalFiles>;

JournalFolders old_files_in(const Journal& journal) {
  JournalFolders folders;
  for (const auto& file : journal.files) {
    if (!file.is_new) folders[file.path.parent()].emplace(file.path.name(), &file);
  }
  return folders;
}

/// Times are compared only for the same inode, because copying the repository changes both.
bool differs_from_journal(const Journal::File& record, const os::Status& now) {
  return record.size != now.size ||
         (record.linked && record.linked->inode == now.inode && record.linked->modified != now.modified);
}

void classify_artifacts(const os::Directory& directory, const Folder& folder, const JournalFiles& records,
                        bool is_tracked_elsewhere, TrashContents& contents) {
  for (const auto& file : folder.files) {
    const auto record = records.find(file.name);
    if (file.kind != FileKind::artifact || record == records.end()) continue;
    const bool is_altered =
        differs_from_journal(*record->second, file.status) && !matches_checksum(directory, folder, file);
    if (is_altered) contents.altered.insert(record->second->path);
    if (!is_snapshot(file.artifact->version) && (is_altered || (file.is_local_only() && !is_tracked_elsewhere))) {
      contents.only_copies.insert(record->second->path);
    }
  }
}

void add_files(Entry& entry, const Folder& folder, std::string_view tracking_file) {
  for (const auto& file : folder.files) {
    entry.amount += {1, file.status.size};
    entry.installed = entry.installed || file.provenance == Provenance::installed;
    entry.untracked = entry.untracked || file.provenance == Provenance::untracked;
  }
  entry.modified = folder.modified(tracking_file);
}

/// Nothing if there is no such file.
std::optional<TrackingKeys> read_keys(const os::Directory& root, const RepoPath& path) {
  const auto bytes = root.read_below(path);
  return bytes ? std::optional(keys_of(parse_tracking_file(bytes).value_or(Properties{}))) : std::nullopt;
}

/// Adds the origins of the removed files, and the origins that were removed from files that stayed. An interrupted undo
/// may already have restored the tracking file.
void add_origins(Entry& entry, const std::optional<TrackingKeys>& in_trash, const TrackingKeys& present,
                 const JournalFiles& records) {
  for (const auto& key : in_trash ? *in_trash : present) {
    const auto origin = parse_origin(key);
    if (!origin || (present.contains(key) && !records.contains(origin->file))) continue;
    const std::string id = parse_repository_key(origin->repository_key).id;
    id.empty() ? void(entry.installed = true) : entry.origins.push_back(id);
  }
  sort_unique(entry.origins);
}

/// Whether `path` has the same bytes as the file in the trash, and is an only copy, which `prune` never removes.
bool is_safe_at(const os::Directory& root, DownloadVerifier& verifier, const RepoPath& in_trash,
                const RepoPath& path) try {
  if (!os::have_same_bytes(root, in_trash, path)) return false;
  const auto folder = verifier.read(path.parent());
  const FolderFile* file = folder ? folder->find(path.name()) : nullptr;
  return file != nullptr && file->is_only_copy();
} catch (const os::SystemError&) {
  return false;
}

/// Leaves out the whole folder of each only copy, and its parent folder, which has `maven-metadata-local.xml`.
std::map<RepoPath, os::Status> expirable_files(const os::Directory& root, const Change& change,
                                               std::string_view tracking_file) try {
  if (!change.can_expire()) return {};
  TrashContents contents = inspect_trash(root, change, tracking_file);
  PathSet needed;
  for (const auto& path : only_copies_in(root, change, contents, tracking_file)) {
    needed.emplace(path.parent());
    needed.emplace(path.parent().parent());
  }
  std::erase_if(contents.stored.files, [&](const auto& file) { return needed.contains(file.first.parent()); });
  return std::move(contents.stored.files);
} catch (const os::SystemError&) {
  return {};  // An unreadable folder may contain an only copy. The `trash` command reports the error.
}

}  // namespace

std::optional<Properties> parse_tracking_file(const std::optional<std::string>& bytes) try {
  return Properties(bytes.value_or(""), "");
} catch (const Error&) {
  return std::nullopt;
}

TrackingKeys keys_of(const Properties& tracking) {
  TrackingKeys keys;
  for (const auto& entry : tracking.entries()) keys.insert(entry.key);
  return keys;
}

TrashContents inspect_trash(const os::Directory& root, const Change& change, std::string_view tracking_file) {
  TrashContents contents{files_in_trash(root, change)};
  for (const auto& file : change.journal.files) {
    if (file.only_copy && contents.stored.files.contains(file.path)) contents.only_copies.insert(file.path);
  }
  const auto trash = root.below(change.files_folder());
  if (!trash) return contents;
  DownloadVerifier verifier(*trash, tracking_file);
  for (const auto& [path, records] : old_files_in(change.journal)) {
    const auto directory = trash->below(path);
    const auto folder = directory ? verifier.read(path) : std::nullopt;
    if (!folder) continue;
    if (const auto* problem = folder->problem_with(tracking_file)) contents.problems[path / tracking_file] = *problem;
    // During a change or an undo, the tracking file can be in the repository. The files here then look untracked, so
    // the journal must decide which of them cannot be downloaded again.
    const bool is_tracked_elsewhere = records.contains(tracking_file) && folder->find(tracking_file) == nullptr &&
                                      change.state != ChangeState::undone;
    classify_artifacts(*directory, *folder, records, is_tracked_elsewhere, contents);
  }
  return contents;
}

Entry entry_in_journal(const Journal& journal, const RepoPath& folder) {
  const std::string* known = find_value(journal.coordinates, folder);
  if (known == nullptr || known->empty()) return {folder, Level::prefix, folder.parent()};
  // A folder name can contain a colon, so the coordinate is matched against the end of the path.
  Entry entry{folder, Level::group};
  std::string_view coordinate = *known;
  RepoPath path = folder;
  Strings names;
  for (; names.size() < 2 && strip_suffix(coordinate, ":" + std::string(path.name())); path = path.parent()) {
    names.emplace(names.begin(), path.name());
  }
  entry.level = names.empty() ? Level::group : names.size() == 1 ? Level::artifact : Level::version;
  names.resize(2);
  entry.group = coordinate;
  entry.artifact = names[0];
  entry.version = names[1];
  std::string_view prefix = path;
  strip_suffix(prefix, folder_of(entry.group, ""));
  strip_suffix(prefix, "/");
  entry.prefix = RepoPath(prefix);
  return entry;
}

Catalog catalog_of(const os::Directory& root, const Change& change, std::string_view tracking_file) {
  Catalog catalog;
  const auto trash = root.below(change.files_folder());
  for (const auto& [path, records] : old_files_in(change.journal)) {
    Entry entry = entry_in_journal(change.journal, path);
    if (const auto folder = trash ? read_folder_below(*trash, path, tracking_file) : std::nullopt) {
      add_files(entry, *folder, tracking_file);
    }
    if (const RepoPath tracking = path / tracking_file; records.contains(tracking_file)) {
      add_origins(entry, read_keys(root, change.files_folder() / tracking),
                  read_keys(root, tracking).value_or(TrackingKeys{}), records);
    }
    catalog.push_back(std::move(entry));
  }
  return catalog;
}

PathSet only_copies_in(const os::Directory& root, const Change& change, const TrashContents& contents,
                       std::string_view tracking_file) {
  DownloadVerifier verifier(root, tracking_file);
  PathSet kept;
  for (const auto& [path, status] : contents.stored.files) kept.insert(kept.end(), path);
  for (const auto& file : change.journal.files) {
    const auto has_it_at = [&](const RepoPath& path) {
      return is_safe_at(root, verifier, change.files_folder() / file.path, path);
    };
    const bool is_only_copy = contents.only_copies.contains(file.path) &&
                              (file.moved_to.empty() || !(has_it_at(file.moved_to) || has_it_at(file.path)));
    if (!is_only_copy && !file.is_new) kept.erase(file.path);
  }
  return kept;
}

Amount expirable_part(const os::Directory& root, const Change& change, std::string_view tracking_file) {
  Amount amount;
  for (const auto& [path, status] : expirable_files(root, change, tracking_file)) amount += {1, status.size};
  return amount;
}

Amount expire_change(const RepositoryLock& lock, const Change& change, std::string_view tracking_file) {
  if (!change.can_expire()) return {};
  const auto files = expirable_files(lock.root(), change, tracking_file);
  Amount freed;
  for (const auto& [path, status] : files) freed += {1, status.links == 1 ? status.size : 0};
  if (!files.empty()) delete_trash_files(lock, change, [&](const RepoPath& path) { return !files.contains(path); });
  delete_change_if_empty(lock, change);
  return freed;
}

Amount expire_trash(const RepositoryLock& lock, Time now, std::string_view tracking_file) {
  Amount freed;
  for (const auto& change : read_changes(lock.root())) {
    if (change.journal.time + trash_lifetime <= now) freed += expire_change(lock, change, tracking_file);
  }
  return freed;
}

}  // namespace m2doctor
