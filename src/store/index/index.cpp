#include "store/index/index.hpp"

#include <fmt/format.h>

#include <cstdint>

#include "base/digest.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

/// Marks a database as ours: `m2dr`.
constexpr std::int32_t application_id = 0x6d326472;

// The tables (`t_`) are ours to change. The views are a contract, documented in man/m2doctor-query.1.scd.
// Any edit of this text rebuilds existing indexes; raise the number below if only `read_folder` changes.
constexpr const char* schema = R"sql(
-- read_folder 4
CREATE TABLE t_scan (root TEXT NOT NULL, hints TEXT NOT NULL);  -- One row, once a scan has finished.

CREATE TABLE t_folder (  -- Only those that have files, or a problem.
  id INTEGER PRIMARY KEY, path TEXT NOT NULL, fingerprint INTEGER NOT NULL,
  files INTEGER NOT NULL, bytes INTEGER NOT NULL,
  level INTEGER NOT NULL,                -- enum Level
  group_path TEXT,                       -- NULL if no file is Maven's
  artifact TEXT, version TEXT,           -- NULL above that level
  snapshot INTEGER NOT NULL,
  declared_group TEXT NOT NULL, declared_by_install INTEGER NOT NULL,
  unread_pom TEXT,                       -- NULL if there is none, or its group has been read
  maven_files INTEGER NOT NULL, maven_bytes INTEGER NOT NULL, modified INTEGER NOT NULL,
  installed INTEGER NOT NULL, untracked INTEGER NOT NULL,
  origins TEXT NOT NULL,                 -- Remote ids, one a line
  last_used INTEGER NOT NULL, has_leftovers INTEGER NOT NULL,
  suspect INTEGER NOT NULL);             -- `status` checks this folder

CREATE INDEX i_suspect ON t_folder (id) WHERE suspect;

CREATE TABLE t_group (  -- A path that is missing here does not belong to Maven.
  path TEXT PRIMARY KEY, prefix TEXT NOT NULL, group_id TEXT NOT NULL) WITHOUT ROWID;

-- The two large tables are only ever appended to, which is quickest. A key is its folder's id << 24, plus a count.
CREATE TABLE t_file (
  key INTEGER PRIMARY KEY, name TEXT NOT NULL, kind TEXT NOT NULL, size INTEGER NOT NULL,
  modified INTEGER NOT NULL, accessed INTEGER NOT NULL,
  build TEXT,                            -- NULL unless it is a timestamped snapshot
  classifier TEXT, extension TEXT,       -- NULL unless it is an artifact or belongs to one
  provenance TEXT);                      -- NULL unless it is an artifact

CREATE TABLE t_origin (  -- The repository is empty for an install, and the hash for a plain key.
  key INTEGER PRIMARY KEY,
  file INTEGER NOT NULL,                 -- Its key in t_file
  repository TEXT NOT NULL, hash TEXT NOT NULL, size INTEGER NOT NULL);

CREATE TABLE t_repository_url (folder INTEGER, repository TEXT, url TEXT, PRIMARY KEY (folder, repository, url)) WITHOUT ROWID;

CREATE TABLE t_failure (
  folder INTEGER, name TEXT, subject TEXT, error TEXT NOT NULL,
  time INTEGER,                          -- NULL if none is recorded
  absent INTEGER NOT NULL,
  file INTEGER NOT NULL,                 -- Its key in t_file
  PRIMARY KEY (folder, name, subject)) WITHOUT ROWID;

CREATE TABLE t_searched (folder INTEGER PRIMARY KEY);  -- Its POMs are in t_declaration. New folders get higher ids.

CREATE TABLE t_declaration (
  folder INTEGER, name TEXT, repository TEXT, line INTEGER NOT NULL,
  PRIMARY KEY (folder, name, repository)) WITHOUT ROWID;

CREATE TABLE t_problem (
  folder INTEGER, path TEXT, line INTEGER NOT NULL, message TEXT NOT NULL, cause TEXT NOT NULL,
  code INTEGER NOT NULL,                 -- enum ErrorCode
  PRIMARY KEY (folder, path)) WITHOUT ROWID;

CREATE VIEW files AS SELECT
  ltrim(d.path || '/' || f.name, '/') AS path, f.name,
  iif(d.level > 0 AND g.path IS NULL AND f.kind != 'tool', 'other', f.kind) AS kind, f.size,
  strftime('%Y-%m-%dT%H:%M:%SZ', f.modified / 1000, 'unixepoch') AS modified,
  strftime('%Y-%m-%dT%H:%M:%SZ', f.accessed / 1000, 'unixepoch') AS accessed,
  g.prefix, nullif(g.group_id, '') AS group_id,
  iif(g.path IS NULL, NULL, d.artifact) AS artifact_id, iif(g.path IS NULL, NULL, d.version) AS version,
  iif(g.path IS NULL, NULL, f.build) AS build, iif(g.path IS NULL, NULL, f.classifier) AS classifier,
  iif(g.path IS NULL, NULL, f.extension) AS extension, iif(g.path IS NULL, NULL, f.provenance) AS provenance
  FROM t_file f JOIN t_folder d ON d.id = f.key >> 24
  LEFT JOIN t_group g ON g.path = d.group_path AND f.kind NOT IN ('other', 'tool');

CREATE VIEW versions AS SELECT
  d.path, g.prefix, g.group_id, d.artifact AS artifact_id, d.version, d.snapshot, d.installed,
  replace(d.origins, char(10), ', ') AS origins, d.maven_files AS files, d.maven_bytes AS size,
  strftime('%Y-%m-%dT%H:%M:%SZ', d.modified / 1000, 'unixepoch') AS modified
  FROM t_folder d JOIN t_group g ON g.path = d.group_path WHERE d.version IS NOT NULL;

CREATE VIEW origins AS SELECT
  ltrim(d.path || '/' || f.name, '/') AS path, nullif(o.repository, '') AS repository, o.size
  FROM t_origin o JOIN t_file f ON f.key = o.file JOIN t_folder d ON d.id = o.file >> 24 GROUP BY o.file, o.repository;

CREATE VIEW addresses AS SELECT DISTINCT repository, rtrim(url, '/') AS url FROM t_repository_url;

CREATE VIEW failures AS SELECT
  d.path || '/' || f.name AS path, f.subject, nullif(f.error, '') AS error,
  strftime('%Y-%m-%dT%H:%M:%SZ', f.time / 1000, 'unixepoch') AS time, f.absent
  FROM t_failure f JOIN t_folder d ON d.id = f.folder;

CREATE VIEW prefixes AS SELECT
  g.prefix, count(d.version) AS versions, sum(d.maven_files) AS files, sum(d.maven_bytes) AS size
  FROM t_folder d JOIN t_group g ON g.path = d.group_path GROUP BY g.prefix;
)sql";

std::int64_t schema_version() { return std::stol(sha1(schema).substr(0, 7), nullptr, 16) + 1; }

/// Creates the tables and views, after dropping those of any other m2doctor version.
void prepare_schema(Database& database) {
  // The rollback journal makes a killed scan harmless. After a power failure the index may be corrupt, and is rebuilt.
  database.execute("PRAGMA synchronous = OFF; PRAGMA page_size = 32768");
  if (database.integer("PRAGMA user_version") == schema_version()) return;
  Transaction transaction(database, Transaction::Mode::write);
  if (database.integer("PRAGMA user_version") == schema_version()) return;  // Another process was first.
  // In the same transaction, so that a second process cannot remove the tables that the first has just created.
  std::string drops;
  Statement(database,
            R"(SELECT printf('DROP %s "%w";', type, name) FROM sqlite_master WHERE type IN ('table', 'view'))")
      .for_each_row([&](Row row) { drops += row.view(0); });
  database.execute(drops.c_str());
  database.execute(schema);
  database.execute(
      fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", application_id, schema_version()).c_str());
  transaction.commit();
}

/// Reads only the header, so that SQLite never opens another program's file.
bool is_ours_or_empty(const os::NativePath& file) {
  const auto status = os::status(file);
  if (!status) return true;
  if (status->type != os::FileType::regular) return false;
  constexpr std::size_t id_offset = 68;
  const std::string header = os::LargeFile(file).read(0, id_offset + 4);
  if (header.empty()) return true;
  std::uint32_t id = 0;
  for (std::size_t at = id_offset; at < header.size(); ++at) id = id << 8U | static_cast<unsigned char>(header[at]);
  return header.starts_with("SQLite format 3") && id == application_id;
}

/// Calls `use` with the database in `file`. If that is corrupt, empties it and calls `use` again.
void open_or_rebuild(const os::NativePath& file, const IndexOptions& options, const auto& use) try {
  Database database(file.str());
  use(database, file);
} catch (const DatabaseError& error) {
  if (!error.is_corruption()) throw;
  options.warn({.message = "the index was corrupt and is being rebuilt", .where = {file.str()}});
  Database database(file.str());
  database.reset();
  use(database, file);
}

}  // namespace

void with_index(const os::Directory& root, const IndexOptions& options, Time now,
                const std::function<void(Index&)>& use) {
  const auto scan_and_use = [&](Database& database, const os::NativePath& file) {
    prepare_schema(database);
    Index index{database, root.path(), file};
    if (options.refresh || !has_scan_of(database, root)) index.report = scan(database, root, options.scan, now);
    const Transaction snapshot(database, Transaction::Mode::read);
    use(index);
  };
  if (options.file) {
    if (is_ours_or_empty(*options.file)) return open_or_rebuild(*options.file, options, scan_and_use);
    throw Error({.message = "this file is not an m2doctor index, so it was not changed",
                 .where = {options.file->str()},
                 .fix = "give `--index` a new file, or remove this one if it is a corrupt index"});
  }
  Diagnostic reason{.cause = "neither XDG_CACHE_HOME nor HOME is set"};
  if (!options.cache_folder.empty()) {
    try {
      os::make_private_directories(options.cache_folder);
      const std::string name = sha1(os::real_path_or_same(root.path())).substr(0, 16);
      return open_or_rebuild(options.cache_folder / (name + ".sqlite"), options, scan_and_use);
    } catch (const DatabaseError& error) {
      reason = error.diagnostic();
    } catch (const os::SystemError& error) {
      if (os::is_directory(options.cache_folder)) throw;
      reason = error.diagnostic();
    }
  }
  reason.message = "cannot save the index, so it is built in memory for this command";
  options.warn(reason);
  open_or_rebuild({}, options, scan_and_use);
}

}  // namespace m2doctor
