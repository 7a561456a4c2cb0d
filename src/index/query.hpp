#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "index/index.hpp"

namespace m2doctor {

struct QueryResult {
  struct Cell {
    Row::Type type;
    std::string text;  ///< Also for a number.
    double real;
  };
  Strings columns;
  std::vector<std::vector<Cell>> rows;
};

/// Runs one statement that can only read. Throws a UsageError for any other, and for faulty SQL.
QueryResult run_query(Index& index, std::string_view sql);

}  // namespace m2doctor
