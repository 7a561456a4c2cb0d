#include "ops/query.hpp"

#include "cli/commands/command.hpp"
#include "cli/console/table.hpp"

namespace m2doctor {
namespace {

using Cell = QueryResult::Cell;

Json cell_json(const Cell& cell) {
  if (cell.type == Row::Type::integer) return parse_integer(cell.text);
  if (cell.type == Row::Type::real) return cell.real;
  return cell.type == Row::Type::null ? Json() : Json(cell.text);
}

Text cell_text(const Cell& cell) {
  return {cell.type == Row::Type::null ? dim("NULL") : cell.text.empty() ? dim("''") : Span(cell.text)};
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
  for (const auto& row : result.rows) table.add(map_each(row, cell_text));
  table.print(console);
}

ExitCode run_query(Context& context) {
  if (context.arguments().operands().empty()) {
    throw UsageError(
        {.message = "`query` needs an SQL statement", .fix = "try `m2doctor query 'SELECT * FROM versions LIMIT 5'`"});
  }
  const QueryResult result = query_index(context, context.arguments().operands().front());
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

const Command query_command{
    .name = "query",
    .operands = {"SQL", {ValueKind::text}},
    .summary = "run read-only SQL on the views files, versions, origins, addresses, failures and prefixes",
    .examples = {"query 'SELECT kind, count(*), sum(size) FROM files GROUP BY kind'",
                 "query 'PRAGMA table_info(versions)'"},
    .options = {flag::threads},
    .run = run_query};

}  // namespace m2doctor
