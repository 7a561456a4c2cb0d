#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "index/scan.hpp"
#include "index/sqlite.hpp"

namespace m2doctor {

struct IndexOptions {
  std::optional<std::string> file;  ///< `--index`, absolute.
  std::string cache_folder;         ///< Where indexes live otherwise; empty if there is no such place.
  bool refresh = true;
  ScanOptions scan;
  std::function<void(const Diagnostic&)> warn;
};

/// An index that holds a finished scan, and does not change while it is in use.
struct Index {
  Database& database;
  std::string root;
  std::string file;                  ///< Empty if it lives in memory.
  std::optional<ScanReport> report;  ///< Nothing if it was not refreshed.
};

/// Opens and refreshes the index, and calls `use` with it. Damage can show at any point, and then the index is rebuilt
/// and `use` called again, so `use` should only gather. Without a usable cache folder the index lives in memory.
void with_index(const os::Directory& root, const IndexOptions& options, Time now,
                const std::function<void(Index&)>& use);

}  // namespace m2doctor
