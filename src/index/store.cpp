#include "index/store.hpp"

#include <fmt/format.h>

#include "base/parallel.hpp"
#include "base/path.hpp"
#include "base/repeats.hpp"
#include "maven/layout.hpp"
#include "project/build.hpp"

namespace m2doctor {
namespace {

using Text = std::optional<std::string_view>;

Text unless_empty(std::string_view text) { return text.empty() ? std::nullopt : Text(text); }

std::int64_t milliseconds(os::FileTime time) { return to_milliseconds(os::to_time(time)); }

constexpr std::int64_t row_key(std::int64_t folder, std::int64_t count) { return (folder << 24) + count; }

struct Summary {
  std::int64_t bytes = 0, maven_files = 0, maven_bytes = 0;
  bool installed = false, untracked = false, has_content = false, has_temporaries = false, has_empty_artifact = false;
  Strings origins;
  Text pom;

  void add(const FolderFile& file) {
    bytes += file.status.size;
    if (!is_mavens(file.kind)) return;
    ++maven_files;
    maven_bytes += file.status.size;
    installed = installed || file.provenance == Provenance::installed;
    untracked = untracked || file.provenance == Provenance::untracked;
    has_content = has_content || file.kind == FileKind::artifact || file.kind == FileKind::metadata;
    has_temporaries = has_temporaries || file.kind == FileKind::leftover;
    has_empty_artifact = has_empty_artifact || (file.kind == FileKind::artifact && file.status.size == 0);
    if (file.kind == FileKind::artifact && file.name.ends_with(".pom")) pom = file.name;
    for (const auto& origin : file.origins) {
      if (!origin.id.empty()) origins.push_back(origin.id);
    }
  }
};

}  // namespace

FolderStore::FolderStore(Database& database, std::string_view tracking_file)
    : tracking_file_(tracking_file),
      last_id_(database.integer("SELECT max(id) FROM t_folder")),
      folder_(database, fmt::format("INSERT INTO t_folder VALUES ({})", join(Strings(22, "?"), ", "))),
      sighting_(database, "INSERT INTO t_sighting VALUES (?, ?, ?)"),
      failure_(database, "INSERT OR REPLACE INTO t_failure VALUES (?, ?, ?, ?, ?, ?, ?)"),
      problem_(database, "INSERT OR REPLACE INTO t_problem VALUES (?, ?, ?, ?, ?)"),
      files_(database, "t_file"),
      origins_(database, "t_origin") {
  erasers_.emplace_back(database, "DELETE FROM t_folder WHERE id = ?");
  for (const char* table : {"t_file", "t_origin"}) {
    erasers_.emplace_back(database,
                          fmt::format("DELETE FROM {} WHERE key >= ?1 << 24 AND key < (?1 + 1) << 24", table));
  }
  for (const char* table : {"t_sighting", "t_failure", "t_problem", "t_declaration", "t_searched"}) {
    erasers_.emplace_back(database, fmt::format("DELETE FROM {} WHERE folder = ?", table));
  }
}

void FolderStore::erase(std::int64_t id) {
  for (auto& eraser : erasers_) eraser.run(id);
}

void FolderStore::insert(const ChangedFolder& changed) {
  const Folder& folder = changed.folder;
  const std::int64_t id = ++last_id_;
  insert_summary(id, changed);
  insert_files(id, folder);
  for (const auto& sighting : folder.sightings) sighting_.run(id, sighting.id, sighting.url);
  for (const auto& [file, failure, absent] : folder.failures) {
    const auto time = failure.time ? std::optional(to_milliseconds(*failure.time)) : std::nullopt;
    failure_.run(id, file, failure.subject, failure.error, time, absent,
                 row_key(id, folder.find(file) - folder.files.data()));
  }
  for (const auto& problem : folder.problems)
    problem_.run(id, problem.where.file, problem.where.line, problem.message, problem.cause);
}

void FolderStore::insert_summary(std::int64_t id, const ChangedFolder& changed) {
  const Folder& folder = changed.folder;
  Summary summary;
  for (const auto& file : folder.files) summary.add(file);
  sort_without_repeats(summary.origins);
  const bool lists_installs = folder.level != Level::version && folder.find(local_metadata_file) != nullptr;
  const bool suspect =
      summary.has_temporaries || summary.has_empty_artifact || lists_installs || !folder.problems.empty();
  folder_.run(id, folder.path, static_cast<std::int64_t>(changed.fingerprint), std::ssize(folder.files), summary.bytes,
              static_cast<int>(folder.level), folder.level == Level::none ? std::nullopt : Text(folder.group_path()),
              unless_empty(folder.artifact()), unless_empty(folder.version()), is_snapshot(folder.version()),
              folder.declared_group, folder.declared_by_install, summary.pom, summary.maven_files, summary.maven_bytes,
              to_milliseconds(folder.modified(tracking_file_)), summary.installed, summary.untracked,
              join(summary.origins, "\n"), to_milliseconds(folder.last_used(tracking_file_)),
              summary.has_temporaries || !summary.has_content, suspect);
}

void FolderStore::insert_files(std::int64_t id, const Folder& folder) {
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

void store_declarations(Database& database, const os::Directory& root, std::size_t threads) {
  struct NewPom {
    std::int64_t id;
    std::string folder, name;
    std::vector<Setting> declared;
  };
  std::vector<NewPom> poms;
  const std::int64_t searched = database.integer("SELECT max(folder) FROM t_searched");
  Statement(database,
            "SELECT id, path, name FROM t_file JOIN t_folder ON id = key >> 24 "
            "WHERE key >= ? AND kind = 'artifact' AND extension = 'pom'")
      .for_each_row(
          [&](Row row) {
            poms.push_back({row.integer(0), row.text(1), row.text(2)});
          },
          row_key(searched + 1, 0));
  side_by_side(poms.size(), threads, [&](std::size_t i) {
    try {
      const auto folder = root.below_walked(poms[i].folder);
      if (folder) poms[i].declared = declared_repository_ids(folder->read(poms[i].name).value_or(""), "");
    } catch (const Error&) {
      return;  // What cannot be read declares nothing.
    }
  });
  Statement insert(database, "INSERT OR IGNORE INTO t_declaration VALUES (?, ?, ?, ?)");
  for (const auto& pom : poms) {
    for (const auto& [id, place] : pom.declared) insert.run(pom.id, pom.name, id, place.line);
  }
  Statement(database, "INSERT INTO t_searched SELECT id FROM t_folder WHERE id > ?").run(searched);
}

void store_prefixes(Database& database, const os::Directory& root, PrefixHints hints) {
  struct UnreadPom {
    std::int64_t folder;
    std::string path;
  };
  std::map<std::string, GroupEvidence> groups;
  std::map<std::string, UnreadPom> poms;
  Statement(database,
            "SELECT group_path, level, declared_group, declared_by_install, id, path, unread_pom FROM t_folder WHERE "
            "level > 0")
      .for_each_row([&](Row row) {
        const std::string path = row.text(0);
        GroupEvidence& evidence = groups[path];
        evidence.is_prefix = evidence.is_prefix || static_cast<Level>(row.integer(1)) == Level::prefix;
        if (auto declared = row.text(2); !declared.empty() && !evidence.declared_by_install) {
          evidence.declared = std::move(declared);
          evidence.declared_by_install = row.integer(3) != 0;
        }
        if (row.type(6) != Row::Type::null && !poms.contains(path))
          poms[path] = {row.integer(4), join_path(row.text(5), row.text(6))};
      });
  Statement(database, "SELECT DISTINCT repository FROM t_origin").for_each_row([&](Row row) {
    hints.repository_keys.push_back(row.text(0));
  });

  Statement remember(database,
                     "UPDATE t_folder SET declared_group = iif(declared_group = '', ?, declared_group), unread_pom = "
                     "NULL WHERE id = ?");
  const auto placements = discover_prefixes(groups, hints, [&](const std::string& path) -> std::string {
    const auto pom = poms.find(path);
    if (pom == poms.end()) return "";
    std::string group = group_in_pom(root, pom->second.path);
    remember.run(group, pom->second.folder);
    return group;
  });

  database.execute("DELETE FROM t_group");
  Statement insert(database, "INSERT INTO t_group VALUES (?, ?, ?)");
  for (const auto& [path, placement] : placements) {
    if (placement.is_mavens) insert.run(path, placement.prefix, placement.group);
  }
}

}  // namespace m2doctor
