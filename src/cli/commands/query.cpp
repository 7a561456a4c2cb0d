#include "index/query.hpp"

#include "cli/command.hpp"
#include "cli/table.hpp"

namespace m2doctor {
namespace {

using Cell = QueryResult::Cell;

Json cell_json(const Cell& cell) {
  if (cell.type == Row::Type::integer) return parse_integer(cell.text);
  if (cell.type == Row::Type::real) return cell.real;
  return cell.type == Row::Type::null ? Json() : Json(cell.text);
}

void print_rows(const Console& console, const QueryResult& result) {
  std::string alignment(result.columns.size(), 'r');
  for (const auto& row : result.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].type == Row::Type::text) alignment[i] = 'l';
    }
  }
  Table table(alignment, "");
  table.set_headings(result.columns);
  for (const auto& row : result.rows) {
    std::vector<Text> cells;
    cells.reserve(row.size());
    for (const auto& cell : row)
      cells.push_back({cell.type == Row::Type::null ? dim("NULL") : cell.text.empty() ? dim("''") : Span(cell.text)});
    table.add(cells);
  }
  table.print(console);
}

ExitCode run_query(Context& context) {
  if (context.arguments().operands().empty()) {
    throw UsageError(
        {.message = "`query` needs some SQL", .fix = "try `m2doctor query 'SELECT * FROM versions LIMIT 5'`"});
  }
  context.warn_of_home();
  QueryResult result;
  context.with_index(
      [&](Index& index) { result = m2doctor::run_query(index, context.arguments().operands().front()); });
  if (context.json()) {
    const auto row_json = [](const std::vector<Cell>& row) { return Json::array(row, cell_json); };
    context.console().print_json(
        Json::object({{"columns", result.columns}, {"rows", Json::array(result.rows, row_json)}}));
  } else {
    print_rows(context.console(), result);
  }
  return ExitCode::fine;
}

}  // namespace

Command query_command() {
  return {.name = "query",
          .operands = "SQL",
          .summary = "read-only SQL over the views files, versions, origins, addresses, failures and prefixes",
          .most_operands = 1,
          .examples = {"query 'SELECT kind, count(*), sum(size) FROM files GROUP BY kind'",
                       "query 'PRAGMA table_info(versions)'"},
          .run = run_query};
}

}  // namespace m2doctor
