#include "index/query.hpp"

namespace m2doctor {
namespace {

class OnlyReading {
 public:
  explicit OnlyReading(Database& database) : database_(database) { database_.restrict_to_reading(true); }
  OnlyReading(const OnlyReading&) = delete;
  OnlyReading& operator=(const OnlyReading&) = delete;
  ~OnlyReading() { database_.restrict_to_reading(false); }

 private:
  Database& database_;
};

}  // namespace

QueryResult run_query(Index& index, std::string_view sql) try {
  const OnlyReading guard(index.database);
  Statement statement(index.database, sql);
  QueryResult result;
  for (int column = 0; column < statement.column_count(); ++column)
    result.columns.push_back(statement.column_name(column));
  statement.for_each_row([&](Row row) {
    auto& cells = result.rows.emplace_back();
    for (int column = 0; column < statement.column_count(); ++column)
      cells.push_back({row.type(column), row.text(column), row.real(column)});
  });
  return result;
} catch (const DatabaseError& error) {
  if (!error.is_bad_sql()) throw;
  const std::string& cause = error.diagnostic().cause;
  const bool writes = has(cause, "authoriz") || has(cause, "cannot modify") || has(cause, "VACUUM");
  throw UsageError({.message = "cannot run that query",
                    .cause = writes ? "a query can only read" : cause,
                    .fix = "select from files, versions, origins, addresses, failures or prefixes; `PRAGMA "
                           "table_info(files)` lists a view's columns"});
}

}  // namespace m2doctor
