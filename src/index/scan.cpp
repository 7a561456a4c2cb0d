// Every scan looks at every file's size and times, since a file rewritten in place leaves its folder's own time alone.
// These go into one fingerprint for each folder, and only a folder whose fingerprint has changed is read and stored.

#include "index/scan.hpp"

#include <fmt/format.h>

#include <atomic>
#include <unordered_set>

#include "index/store.hpp"
#include "index/walk.hpp"

namespace m2doctor {
namespace {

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

  /// Whether a folder is as it was. Workers may ask side by side.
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
    // Where we may not read quietly, our own reading moves the access times of the bookkeeping.
    if (!bookkeeping_kind(name) && !name.ends_with(marker_suffix))
      mix(hash, status.accessed.time_since_epoch().count());
  }
  return hash | 1U;
}

std::string describe(const PrefixHints& hints) {
  const SplitLayout& layout = hints.layout;
  return join({layout.local_prefix, layout.remote_prefix, layout.releases_prefix, layout.snapshots_prefix,
               join(hints.repository_keys, "\n")},
              "\n");
}

std::string identity_of(const os::Directory& root) { return os::real_path(root.path()).value_or(root.path()); }

ScanReport store_changed_folders(Database& database, const os::Directory& root, const ScanOptions& options, Time now) {
  KnownFolders known(database);
  std::atomic<std::int64_t> files = 0;
  const auto visit = [&](const os::Directory& directory, const std::string& path,
                         const os::Listing& listing) -> std::optional<ChangedFolder> {
    files += std::ssize(listing.files);
    const std::uint64_t fingerprint = fingerprint_of(path, listing, options.tracking_file);
    if (known.confirm(fingerprint)) return std::nullopt;
    const bool unsettled =
        std::ranges::any_of(listing.files, [&](const auto& file) { return is_too_recent(file.status, now); });
    return ChangedFolder{read_folder(directory, path, listing, options.tracking_file), unsettled ? 0 : fingerprint};
  };
  ScanReport report;
  FolderStore store(database, options.tracking_file);
  std::unordered_set<std::string> read_again;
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
    path_of.for_each_row([&](Row row) { report.folders_gone += read_again.contains(row.text(0)) ? 0 : 1; }, id);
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
  bool found = false;
  Statement(database, "SELECT 1 FROM t_scan WHERE root = ?")
      .for_each_row([&](Row) { found = true; }, identity_of(root));
  return found;
}

ScanReport scan(Database& database, const os::Directory& root, const ScanOptions& options, Time now) {
  Transaction transaction(database, Transaction::Mode::write);
  const ScanReport report = store_changed_folders(database, root, options, now);
  bool same_reading = false;
  Statement(database, "SELECT 1 FROM t_scan WHERE root = ? AND hints = ?")
      .for_each_row([&](Row) { same_reading = true; }, identity_of(root), describe(options.hints));
  if (report.folders_read + report.folders_gone > 0 || !same_reading) {
    store_prefixes(database, root, options.hints);
    database.execute("DELETE FROM t_scan");
    Statement(database, "INSERT INTO t_scan VALUES (?, ?)").run(identity_of(root), describe(options.hints));
  }
  if (options.read_poms == ReadPoms::yes) store_declarations(database, root, options.threads);
  transaction.commit();
  return report;
}

}  // namespace m2doctor
