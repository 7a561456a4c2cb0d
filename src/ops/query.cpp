#include "ops/query.hpp"

namespace m2doctor {
namespace {

constexpr const char* only_reading = "a query can only read";

UsageError bad_query(std::string cause) {
  return UsageError({.message = "cannot run that query",
                     .cause = std::move(cause),
                     .fix =
                         "use SELECT on the views files, versions, origins, addresses, failures or prefixes; `PRAGMA "
                         "table_info(files)` lists the columns of a view"});
}

QueryResult run_statement(Index& index, std::string_view sql) try {
  index.database.restrict_to_reading();
  Statement statement(index.database, sql);
  if (!statement.only_reads()) throw bad_query(only_reading);  // SQLite does not ask for permission to VACUUM.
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
  throw bad_query(error.is_not_allowed() ? only_reading : error.diagnostic().cause);
}

}  // namespace

QueryResult query_index(const Environment& environment, std::string_view sql) {
  environment.warn_of_home();
  QueryResult result;
  environment.with_index([&](Index& index) { result = run_statement(index, sql); });
  return result;
}

}  // namespace m2doctor
