#include "index/catalog.hpp"

#include "base/path.hpp"

namespace m2doctor {

std::string Entry::coordinate() const {
  Strings parts{group, artifact, version};
  std::erase(parts, "");
  return join(parts, ":");
}

std::string Entry::origin_label() const {
  Strings parts = origins;
  if (installed) parts.insert(parts.begin(), "installed");
  if (parts.empty()) return untracked ? "untracked" : "none";
  return join(parts, " + ");
}

Catalog read_catalog(Index& index) {
  Catalog catalog;
  catalog.reserve(index.database.integer("SELECT count(*) FROM t_folder"));
  Statement(index.database,
            "SELECT d.path, level, prefix, group_id, artifact, version, maven_files, maven_bytes, modified, installed, "
            "untracked, origins, last_used, has_leftovers "
            "FROM t_folder d JOIN t_group g ON g.path = d.group_path")
      .for_each_row([&](Row row) {
        catalog.push_back({row.text(0),
                           static_cast<Level>(row.integer(1)),
                           row.text(2),
                           row.text(3),
                           row.text(4),
                           row.text(5),
                           {row.integer(6), row.integer(7)},
                           from_milliseconds(row.integer(8)),
                           row.integer(9) != 0,
                           row.integer(10) != 0,
                           lines(row.text(11)),
                           from_milliseconds(row.integer(12)),
                           row.integer(13) != 0});
      });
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
  Statement(index.database, "SELECT message, path, line, cause FROM t_problem ORDER BY path")
      .for_each_row([&](Row row) {
        problems.push_back(
            {row.text(0), {join_path(index.root, row.text(1)), static_cast<int>(row.integer(2))}, row.text(3)});
      });
  return problems;
}

}  // namespace m2doctor
