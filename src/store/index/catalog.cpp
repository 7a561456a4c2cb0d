#include "store/index/catalog.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace m2doctor {

std::string Entry::origin_label() const {
  if (origins.empty()) return installed ? "installed" : untracked ? "untracked" : "none";
  constexpr std::ptrdiff_t most_named = 6;
  const auto unnamed = std::ssize(origins) - most_named;
  const std::string ids =
      unnamed > 1 ? fmt::format("{} + {} more", join({origins.begin(), origins.end() - unnamed}, " + "), unnamed)
                  : join(origins, " + ");
  return installed ? "installed + " + ids : ids;
}

void for_each_entry(Index& index, const std::function<void(Entry&)>& use, std::optional<Level> only) {
  // The walk stores a group's folders close together, so this is quicker than a join.
  std::unordered_map<std::string, std::pair<RepoPath, std::string>> groups;
  Statement(index.database, "SELECT path, prefix, group_id FROM t_group").for_each_row([&](Row row) {
    groups.try_emplace(row.text(0), RepoPath(row.view(1)), row.text(2));
  });
  auto group = groups.end();
  Entry entry;
  const std::string levels = only ? fmt::format("level = {}", static_cast<int>(*only)) : "level > 0";
  Statement(index.database,
            "SELECT path, level, group_path, artifact, version, maven_files, maven_bytes, modified, installed, "
            "untracked, origins, last_used, has_leftovers FROM t_folder WHERE " +
                levels)
      .for_each_row([&](Row row) {
        if (group == groups.end() || group->first != row.view(2)) group = groups.find(row.text(2));
        if (group == groups.end()) return;
        entry.path = RepoPath(row.view(0));
        entry.level = static_cast<Level>(row.integer(1));
        std::tie(entry.prefix, entry.group) = group->second;
        entry.artifact = row.view(3);
        entry.version = row.view(4);
        entry.amount = {row.integer(5), row.integer(6)};
        entry.modified = from_milliseconds(row.integer(7));
        entry.installed = row.integer(8) != 0;
        entry.untracked = row.integer(9) != 0;
        entry.origins.clear();  // Keeps its memory for the next row.
        for (auto ids = row.view(10); !ids.empty();) entry.origins.emplace_back(take_line(ids));
        entry.last_used = from_milliseconds(row.integer(11));
        entry.has_temporary_files = row.integer(12) != 0;
        use(entry);
      });
}

Catalog read_catalog(Index& index, std::optional<Level> only) {
  Catalog catalog;
  catalog.reserve(index.database.integer("SELECT count(*) FROM t_folder"));
  const auto keep = [&](Entry& entry) { catalog.push_back(std::move(entry)); };
  for_each_entry(index, keep, only);
  return catalog;
}

std::vector<RepositoryKey> read_repository_keys(Index& index) {
  std::vector<RepositoryKey> keys;
  Statement(index.database, "SELECT DISTINCT repository, hash FROM t_origin WHERE repository != '' ORDER BY 1, 2")
      .for_each_row([&](Row row) {
        keys.push_back({row.text(0), row.text(1)});
      });
  return keys;
}

Amount total_amount(Index& index) {
  Amount total;
  Statement(index.database, "SELECT sum(files), sum(bytes) FROM t_folder").for_each_row([&](Row row) {
    total = {row.integer(0), row.integer(1)};
  });
  return total;
}

std::vector<Diagnostic> read_problems(Index& index) {
  std::vector<Diagnostic> problems;
  Statement(index.database, "SELECT message, path, line, cause, code FROM t_problem ORDER BY path")
      .for_each_row([&](Row row) {
        problems.push_back({.message = row.text(0),
                            .where = {(index.root / row.view(1)).str(), static_cast<int>(row.integer(2))},
                            .cause = row.text(3),
                            .code = static_cast<ErrorCode>(row.integer(4))});
      });
  return problems;
}

}  // namespace m2doctor
