// Every scan looks at every file's size and times, since a file rewritten in place leaves its folder's own time alone.
// These go into one fingerprint for each folder, and only a folder whose fingerprint has changed is read and stored.

#include "index/scan.hpp"

#include <fmt/core.h>

#include <atomic>
#include <unordered_map>

#include "index/store.hpp"
#include "index/walk.hpp"

namespace m2doctor {
namespace {

struct KnownFolder {
  std::int64_t id;
  std::uint64_t fingerprint;
  bool seen = false;  ///< Written only by the one worker that visits the folder.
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

std::uint64_t fingerprint_of(const os::Listing& listing, std::string_view tracking_file) {
  const std::hash<std::string_view> hash_text;
  std::uint64_t hash = hash_text(tracking_file);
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
  std::unordered_map<std::string, KnownFolder> known;
  Statement(database, "SELECT path, id, fingerprint FROM t_folder").for_each_row([&](Row row) {
    known.emplace(row.text(0), KnownFolder{row.integer(1), static_cast<std::uint64_t>(row.integer(2))});
  });

  ScanReport report;
  FolderStore store(database, options.tracking_file);
  std::atomic<std::int64_t> files = 0;
  const auto visit = [&](const os::Directory& directory, const std::string& path,
                         const os::Listing& listing) -> std::optional<ChangedFolder> {
    files += std::ssize(listing.files);
    const std::uint64_t fingerprint = fingerprint_of(listing, options.tracking_file);
    if (const auto before = known.find(path); before != known.end() && before->second.fingerprint == fingerprint) {
      before->second.seen = true;
      return std::nullopt;
    }
    const bool unsettled =
        std::ranges::any_of(listing.files, [&](const auto& file) { return is_too_recent(file.status, now); });
    return ChangedFolder{read_folder(directory, path, listing, options.tracking_file), unsettled ? 0 : fingerprint};
  };
  const auto consume = [&](const ChangedFolder& changed) {
    store.insert(changed);
    ++report.folders_read;
    if (known.contains(changed.folder.path)) --report.folders_gone;  // Its old rows go below, but it has not.
  };
  walk(root, {visit, consume, [&] {
                if (options.progress) options.progress(files);
              }});

  for (const auto& [path, folder] : known) {
    if (folder.seen) continue;
    store.erase(folder.id);
    ++report.folders_gone;
  }
  bool same_reading = false;
  Statement(database, "SELECT 1 FROM t_scan WHERE root = ? AND hints = ?")
      .for_each_row([&](Row) { same_reading = true; }, identity_of(root), describe(options.hints));
  if (report.folders_read + report.folders_gone > 0 || !same_reading) {
    store_prefixes(database, root, options.hints);
    database.execute("DELETE FROM t_scan");
    Statement(database, "INSERT INTO t_scan VALUES (?, ?)").run(identity_of(root), describe(options.hints));
  }
  if (options.read_poms == ReadPoms::yes) store_declarations(database, root);
  transaction.commit();
  return report;
}

}  // namespace m2doctor
