// Every scan looks at every file's size and times, because overwriting a file does not change its folder's time.
// These go into one fingerprint for each folder, and only a folder whose fingerprint has changed is read and stored.

#include "store/index/scan.hpp"

#include <fmt/format.h>

#include <atomic>
#include <unordered_set>

#include "base/parallel_for.hpp"
#include "base/text.hpp"
#include "maven/format/layout.hpp"
#include "maven/model/pom.hpp"
#include "store/folder/walk.hpp"

namespace m2doctor {
namespace {

using Text = std::optional<std::string_view>;

Text unless_empty(std::string_view text) { return text.empty() ? std::nullopt : Text(text); }

std::int64_t milliseconds(os::FileTime time) { return to_milliseconds(os::to_time(time)); }

constexpr std::int64_t row_key(std::int64_t folder, std::int64_t count) { return (folder << 24) + count; }

/// The totals of one folder, for its row in `t_folder`.
struct Summary {
  std::int64_t bytes = 0, maven_files = 0, maven_bytes = 0;
  bool installed = false, untracked = false;
  bool has_content = false, has_temporary_files = false, has_empty_artifact = false;
  Strings origins;
  Text pom;

  void add(const FolderFile& file) {
    bytes += file.status.size;
    if (!belongs_to_maven(file.kind)) return;
    ++maven_files;
    maven_bytes += file.status.size;
    installed = installed || file.provenance == Provenance::installed;
    untracked = untracked || file.provenance == Provenance::untracked;
    has_content = has_content || file.is_content();
    has_temporary_files = has_temporary_files || file.kind == FileKind::temporary;
    has_empty_artifact = has_empty_artifact || (file.kind == FileKind::artifact && file.status.size == 0);
    if (file.kind == FileKind::artifact && file.name.ends_with(".pom")) pom = file.name;
    for (const auto& origin : file.origins) {
      if (!origin.id.empty()) origins.push_back(origin.id);
    }
  }
};

/// Writes what a scan has read into the tables.
class FolderStore {
 public:
  FolderStore(Database& database, std::string_view tracking_file)
      : tracking_file_(tracking_file),
        last_id_(database.integer("SELECT max(id) FROM t_folder")),
        folder_(database, fmt::format("INSERT INTO t_folder VALUES ({})", join(Strings(22, "?"), ", "))),
        repository_url_(database, "INSERT INTO t_repository_url VALUES (?, ?, ?)"),
        failure_(database, "INSERT OR REPLACE INTO t_failure VALUES (?, ?, ?, ?, ?, ?, ?)"),
        problem_(database, "INSERT OR REPLACE INTO t_problem VALUES (?, ?, ?, ?, ?, ?)"),
        files_(database, "t_file"),
        origins_(database, "t_origin") {
    erasers_.emplace_back(database, "DELETE FROM t_folder WHERE id = ?");
    for (const char* table : {"t_file", "t_origin"}) {
      erasers_.emplace_back(database,
                            fmt::format("DELETE FROM {} WHERE key >= ?1 << 24 AND key < (?1 + 1) << 24", table));
    }
    for (const char* table : {"t_repository_url", "t_failure", "t_problem", "t_declaration", "t_searched"}) {
      erasers_.emplace_back(database, fmt::format("DELETE FROM {} WHERE folder = ?", table));
    }
  }

  void erase(std::int64_t id) {
    for (auto& eraser : erasers_) eraser.run(id);
  }

  void insert(const ChangedFolder& changed) {
    const Folder& folder = changed.folder;
    const std::int64_t id = ++last_id_;
    insert_summary(id, changed);
    insert_files(id, folder);
    for (const auto& each : folder.repository_urls) repository_url_.run(id, each.id, each.url);
    for (const auto& [file, failure, absent] : folder.failures) {
      const auto time = failure.time ? std::optional(to_milliseconds(*failure.time)) : std::nullopt;
      failure_.run(id, file, failure.subject, failure.error, time, absent,
                   row_key(id, folder.find(file) - folder.files.data()));
    }
    for (const auto& problem : folder.problems)
      problem_.run(id, problem.where.file, problem.where.line, problem.message, problem.cause,
                   static_cast<int>(problem.code));
  }

 private:
  void insert_summary(std::int64_t id, const ChangedFolder& changed) {
    const Folder& folder = changed.folder;
    Summary summary;
    for (const auto& file : folder.files) summary.add(file);
    sort_unique(summary.origins);
    const bool lists_installs = folder.level != Level::version && folder.find(local_metadata_file) != nullptr;
    const bool needs_check =
        summary.has_temporary_files || summary.has_empty_artifact || lists_installs || !folder.problems.empty();
    folder_.run(id, folder.path, static_cast<std::int64_t>(changed.fingerprint), std::ssize(folder.files),
                summary.bytes, static_cast<int>(folder.level),
                folder.level == Level::none ? std::nullopt : std::optional(folder.group_path()),
                unless_empty(folder.artifact()), unless_empty(folder.version()), is_snapshot(folder.version()),
                folder.declared_group, folder.declared_by_install, summary.pom, summary.maven_files,
                summary.maven_bytes, to_milliseconds(folder.modified(tracking_file_)), summary.installed,
                summary.untracked, join(summary.origins, "\n"), to_milliseconds(folder.last_used(tracking_file_)),
                summary.has_temporary_files || !summary.has_content, needs_check);
  }

  void insert_files(std::int64_t id, const Folder& folder) {
    using Number = std::int64_t;
    std::vector<std::tuple<Number, Text, Text, Number, Number, Number, Text, Text, Text, Text>> files;
    std::vector<std::tuple<Number, Number, Text, Text, Number>> origins;
    files.reserve(folder.files.size());
    origins.reserve(folder.files.size());
    const auto version = folder.version();
    for (const auto& file : folder.files) {
      const auto& name = file.artifact;
      const Number key = row_key(id, std::ssize(files));
      files.emplace_back(key, file.name, to_string(file.kind), file.status.size, milliseconds(file.status.modified),
                         milliseconds(file.status.accessed),
                         name && name->version != version ? Text(name->version) : std::nullopt,
                         name ? Text(name->classifier) : std::nullopt, name ? Text(name->extension) : std::nullopt,
                         unless_empty(to_string(file.provenance)));
      for (const auto& origin : file.origins)
        origins.emplace_back(row_key(id, std::ssize(origins)), key, origin.id, origin.hash, file.status.size);
    }
    files_.insert(files);
    origins_.insert(origins);
  }

  std::string_view tracking_file_;
  std::int64_t last_id_;
  Statement folder_, repository_url_, failure_, problem_;
  Inserter files_, origins_;
  std::vector<Statement> erasers_;
};

/// Reads the POMs that are new since the last call, for the repository ids that they declare.
void store_declarations(Database& database, const os::Directory& root, std::size_t threads) {
  struct NewPom {
    std::int64_t id;
    RepoPath folder;
    std::string name;
    std::vector<Setting> declared;
  };
  std::vector<NewPom> poms;
  const std::int64_t searched = database.integer("SELECT max(folder) FROM t_searched");
  Statement unsearched(database,
                       "SELECT id, path, name FROM t_file JOIN t_folder ON id = key >> 24 "
                       "WHERE key >= ? AND kind = 'artifact' AND extension = 'pom'");
  const auto add_pom = [&](Row row) { poms.push_back({row.integer(0), RepoPath(row.view(1)), row.text(2)}); };
  unsearched.for_each_row(add_pom, row_key(searched + 1, 0));
  parallel_for(poms.size(), threads, [&](std::size_t i) {
    try {
      const auto folder = root.below_unchecked(poms[i].folder);
      if (folder) poms[i].declared = declared_repository_ids(folder->read(poms[i].name).value_or(""), "");
    } catch (const Error&) {
      return;  // A POM that cannot be read declares no repository.
    }
  });
  Statement insert(database, "INSERT OR IGNORE INTO t_declaration VALUES (?, ?, ?, ?)");
  for (const auto& pom : poms) {
    for (const auto& [id, location] : pom.declared) insert.run(pom.id, pom.name, id, location.line);
  }
  Statement(database, "INSERT INTO t_searched SELECT id FROM t_folder WHERE id > ?").run(searched);
}

/// Finds every group's prefix again, because one new folder can change the result for others.
void store_prefixes(Database& database, const os::Directory& root, PrefixHints hints) {
  struct UnreadPom {
    std::int64_t folder;
    RepoPath path;
  };
  std::map<RepoPath, GroupEvidence> groups;
  std::map<RepoPath, UnreadPom> poms;
  Statement(database,
            "SELECT group_path, level, declared_group, declared_by_install, id, path, unread_pom FROM t_folder WHERE "
            "level > 0")
      .for_each_row([&](Row row) {
        const RepoPath path(row.view(0));
        GroupEvidence& evidence = groups[path];
        evidence.is_prefix = evidence.is_prefix || static_cast<Level>(row.integer(1)) == Level::prefix;
        if (auto declared = row.text(2); !declared.empty() && !evidence.declared_by_install) {
          evidence.declared = std::move(declared);
          evidence.declared_by_install = row.integer(3) != 0;
        }
        if (row.type(6) != Row::Type::null && !poms.contains(path))
          poms[path] = {row.integer(4), RepoPath(row.view(5)) / row.view(6)};
      });
  Statement(database, "SELECT DISTINCT repository FROM t_origin").for_each_row([&](Row row) {
    hints.repository_keys.push_back(row.text(0));
  });

  Statement remember(database,
                     "UPDATE t_folder SET declared_group = iif(declared_group = '', ?, declared_group), unread_pom = "
                     "NULL WHERE id = ?");
  const auto placements = discover_prefixes(groups, hints, [&](const RepoPath& path) -> std::string {
    const auto pom = poms.find(path);
    if (pom == poms.end()) return "";
    std::string group = group_in_pom(root, pom->second.path);
    remember.run(group, pom->second.folder);
    return group;
  });

  database.execute("DELETE FROM t_group");
  Statement insert(database, "INSERT INTO t_group VALUES (?, ?, ?)");
  for (const auto& [path, placement] : placements) {
    if (placement.belongs_to_maven) insert.run(path, placement.prefix, placement.group);
  }
}

/// The folders of the last scan. A fingerprint covers the path too, so no path has to be kept.
class KnownFolders {
 public:
  explicit KnownFolders(Database& database) {
    Statement(database, "SELECT fingerprint, id FROM t_folder").for_each_row([&](Row row) {
      folders_.push_back({static_cast<std::uint64_t>(row.integer(0)), row.integer(1)});
    });
    std::ranges::sort(folders_, {}, &Known::fingerprint);
  }

  [[nodiscard]] bool is_empty() const { return folders_.empty(); }

  /// Whether a folder is unchanged. Several threads may call this at the same time.
  bool confirm(std::uint64_t fingerprint) {
    const auto found = std::ranges::lower_bound(folders_, fingerprint, {}, &Known::fingerprint);
    return found != folders_.end() && found->fingerprint == fingerprint && (found->confirmed = true);
  }

  /// The ids of those that have changed or gone.
  [[nodiscard]] std::vector<std::int64_t> unconfirmed() const {
    std::vector<std::int64_t> ids;
    for (const auto& folder : folders_) {
      if (!folder.confirmed) ids.push_back(folder.id);
    }
    std::ranges::sort(ids);
    return ids;
  }

 private:
  struct Known {
    std::uint64_t fingerprint;
    std::int64_t id;
    bool confirmed = false;
  };
  std::vector<Known> folders_;
};

void mix(std::uint64_t& hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  hash ^= hash >> 32U;
}

/// A file changed this close to the scan could change again without its times showing it.
bool is_too_recent(const os::Status& status, Time now) {
  const bool whole_seconds = status.changed == std::chrono::floor<std::chrono::seconds>(status.changed);
  return os::to_time(status.changed) + Duration{whole_seconds ? 2000 : 10} > now;
}

std::uint64_t fingerprint_of(std::string_view path, const os::Listing& listing, std::string_view tracking_file) {
  const std::hash<std::string_view> hash_text;
  std::uint64_t hash = hash_text(tracking_file);
  mix(hash, hash_text(path));
  for (const auto& name : listing.folders) mix(hash, hash_text(name));
  for (const auto& [name, status] : listing.files) {
    mix(hash, hash_text(name));
    mix(hash, status.size);
    mix(hash, status.inode);
    mix(hash, status.modified.time_since_epoch().count());
    mix(hash, status.changed.time_since_epoch().count());
    // Without permission for O_NOATIME, our own reading updates the access times of the tracking and metadata files.
    if (!bookkeeping_kind(name) && !name.ends_with(last_updated_suffix))
      mix(hash, status.accessed.time_since_epoch().count());
  }
  return hash | 1U;
}

std::string describe(const PrefixHints& hints) {
  const SplitLayout& layout = hints.layout;
  return join({layout.local_prefix.str(), layout.remote_prefix.str(), layout.releases_prefix, layout.snapshots_prefix,
               join(hints.repository_keys, "\n")},
              "\n");
}

os::NativePath identity_of(const os::Directory& root) { return os::real_path_or_same(root.path()); }

ScanReport store_changed_folders(Database& database, const os::Directory& root, const ScanOptions& options, Time now) {
  KnownFolders known(database);
  std::atomic<std::int64_t> files = 0;
  const auto visit = [&](const os::Directory& directory, const RepoPath& path,
                         const os::Listing& listing) -> std::optional<ChangedFolder> {
    files += std::ssize(listing.files);
    const std::uint64_t fingerprint = fingerprint_of(path, listing, options.tracking_file);
    if (known.confirm(fingerprint)) return std::nullopt;
    const bool is_too_new =
        std::ranges::any_of(listing.files, [&](const auto& file) { return is_too_recent(file.status, now); });
    return ChangedFolder{read_folder(directory, path, listing, options.tracking_file), is_too_new ? 0 : fingerprint};
  };
  ScanReport report;
  FolderStore store(database, options.tracking_file);
  std::unordered_set<RepoPath> read_again;
  const auto consume = [&](const ChangedFolder& changed) {
    store.insert(changed);
    ++report.folders_read;
    if (!known.is_empty()) read_again.insert(changed.folder.path);
  };
  const auto tick = [&] {
    if (options.progress) options.progress(files);
  };
  walk(root, options.threads, {visit, consume, tick});

  Statement path_of(database, "SELECT path FROM t_folder WHERE id = ?");
  for (const auto id : known.unconfirmed()) {
    path_of.for_each_row([&](Row row) { report.folders_gone += read_again.contains(RepoPath(row.view(0))) ? 0 : 1; },
                         id);
    store.erase(id);
  }
  return report;
}

}  // namespace

ScanOptions scan_options_for(const Configuration& config) {
  ScanOptions options{.tracking_file = config.local.tracking_file, .hints = {config.local.layout}};
  for (const auto& repository : config.repositories.for_dependencies)
    options.hints.repository_keys.push_back(repository.id);
  return options;
}

bool has_scan_of(Database& database, const os::Directory& root) {
  return database.integer("SELECT count(*) FROM t_scan WHERE root = ?", identity_of(root)) != 0;
}

ScanReport scan(Database& database, const os::Directory& root, const ScanOptions& options, Time now) {
  Transaction transaction(database, Transaction::Mode::write);
  const ScanReport report = store_changed_folders(database, root, options, now);
  const bool has_same_hints = database.integer("SELECT count(*) FROM t_scan WHERE root = ? AND hints = ?",
                                               identity_of(root), describe(options.hints)) != 0;
  if (report.folders_read + report.folders_gone > 0 || !has_same_hints) {
    store_prefixes(database, root, options.hints);
    database.execute("DELETE FROM t_scan");
    Statement(database, "INSERT INTO t_scan VALUES (?, ?)").run(identity_of(root), describe(options.hints));
  }
  if (options.read_poms == ReadPoms::yes) store_declarations(database, root, options.threads);
  transaction.commit();
  return report;
}

}  // namespace m2doctor
