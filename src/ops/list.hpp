#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "ops/environment.hpp"
#include "store/selection/selection.hpp"

namespace m2doctor {

struct ListRequest {
  enum class Order { by_name, largest_first, oldest_first };
  Selection selection;
  Order order = Order::by_name;
  std::size_t limit = SIZE_MAX;
};

struct ListResult {
  std::unique_ptr<const Catalog> catalog;
  std::vector<const Entry*> versions;   ///< At most `limit` entries of `catalog`. Pointers are much faster to sort.
  std::int64_t matches = 0, bytes = 0;  ///< Of all that match.
  Strings hints;                        ///< Why nothing matches.
  std::vector<Diagnostic> problems;     ///< Files and folders that could not be read.
};

/// The versions in the local repository that match a selection.
ListResult list_versions(const Environment& environment, const ListRequest& request);

}  // namespace m2doctor
