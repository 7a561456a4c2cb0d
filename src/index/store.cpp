#include "index/store.hpp"

#include <fmt/core.h>

#include "base/path.hpp"
#include "project/build.hpp"

namespace m2doctor {
namespace {

using Text = std::optional<std::string_view>;

Text unless_empty(std::string_view text) { return text.empty() ? std::nullopt : Text(text); }

std::int64_t milliseconds(os::FileTime time) { return to_milliseconds(os::to_time(time)); }

struct Summary {
  std::int64_t bytes = 0, maven_files = 0, maven_bytes = 0;
  bool installed = false, untracked = false, has_content = false, has_temporaries = false;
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
    if (file.kind == FileKind::artifact && file.name.ends_with(".pom")) pom = file.name;
    for (const auto& origin : file.origins) {
      if (!origin.id.empty()) add_once(origins, origin.id);
    }
  }
};

}  // namespace

FolderStore::FolderStore(Database& database, std::string_view tracking_file)
    : tracking_file_(tracking_file),
      last_id_(database.integer("SELECT max(id) FROM t_folder")),
      folder_(database, "INSERT INTO t_folder VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"),
      file_(database, "INSERT INTO t_file VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"),
      origin_(database, "INSERT INTO t_origin VALUES (?, ?, ?, ?, ?)"),
      sighting_(database, "INSERT INTO t_sighting VALUES (?, ?, ?)"),
      failure_(database, "INSERT OR REPLACE INTO t_failure VALUES (?, ?, ?, ?, ?, ?)"),
      problem_(database, "INSERT OR REPLACE INTO t_problem VALUES (?, ?, ?, ?, ?)") {
  erasers_.emplace_back(database, "DELETE FROM t_folder WHERE id = ?");
  for (const char* table :
       {"t_file", "t_origin", "t_sighting", "t_failure", "t_problem", "t_declaration", "t_searched"}) {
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
  for (const auto& file : folder.files) insert_file(id, folder, file);
  for (const auto& sighting : folder.sightings) sighting_.run(id, sighting.id, sighting.url);
  for (const auto& [file, failure, absent] : folder.failures) {
    const auto time = failure.time ? std::optional(to_milliseconds(*failure.time)) : std::nullopt;
    failure_.run(id, file, failure.subject, failure.error, time, absent);
  }
  for (const auto& problem : folder.problems)
    problem_.run(id, problem.where.file, problem.where.line, problem.message, problem.cause);
}

void FolderStore::insert_summary(std::int64_t id, const ChangedFolder& changed) {
  const Folder& folder = changed.folder;
  Summary summary;
  for (const auto& file : folder.files) summary.add(file);
  std::ranges::sort(summary.origins);
  folder_.run(id, folder.path, static_cast<std::int64_t>(changed.fingerprint), std::ssize(folder.files), summary.bytes,
              static_cast<int>(folder.level), folder.level == Level::none ? std::nullopt : Text(folder.group_path()),
              unless_empty(folder.artifact()), unless_empty(folder.version()), is_snapshot(folder.version()),
              folder.declared_group, folder.declared_by_install, summary.pom, summary.maven_files, summary.maven_bytes,
              to_milliseconds(folder.modified(tracking_file_)), summary.installed, summary.untracked,
              join(summary.origins, "\n"), to_milliseconds(folder.last_used(tracking_file_)),
              summary.has_temporaries || !summary.has_content);
}

void FolderStore::insert_file(std::int64_t id, const Folder& folder, const FolderFile& file) {
  const auto& name = file.artifact;
  file_.run(id, file.name, to_string(file.kind), file.status.size, milliseconds(file.status.modified),
            milliseconds(file.status.accessed),
            name && name->version != folder.version() ? Text(name->version) : std::nullopt,
            name ? Text(name->classifier) : std::nullopt, name ? Text(name->extension) : std::nullopt,
            unless_empty(to_string(file.provenance)));
  for (const auto& origin : file.origins) origin_.run(id, file.name, origin.id, origin.hash, file.status.size);
}

void store_declarations(Database& database, const os::Directory& root) {
  Statement insert(database, "INSERT OR IGNORE INTO t_declaration VALUES (?, ?, ?, ?)");
  constexpr const char* unsearched =
      "SELECT id FROM t_folder WHERE id > (SELECT coalesce(max(folder), 0) FROM t_searched)";
  Statement(database, fmt::format("SELECT d.id, path, name FROM t_folder d JOIN t_file ON folder = d.id "
                                  "WHERE d.id IN ({}) AND kind = 'artifact' AND extension = 'pom'",
                                  unsearched))
      .for_each_row([&](Row row) {
        try {
          const auto folder = root.below_walked(row.text(1));
          const std::string bytes = folder ? folder->read(row.text(2)).value_or("") : "";
          for (const auto& [id, place] : declared_repository_ids(bytes, ""))
            insert.run(row.integer(0), row.text(2), id, place.line);
        } catch (const Error&) {
          return;  // What cannot be read declares nothing.
        }
      });
  database.execute(fmt::format("INSERT INTO t_searched {}", unsearched).c_str());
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
