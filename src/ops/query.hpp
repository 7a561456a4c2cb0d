#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/environment.hpp"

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

/// Runs one SQL statement on the index. Throws a UsageError if it is invalid, or would do more than read.
QueryResult query_index(const Environment& environment, std::string_view sql);

}  // namespace m2doctor
