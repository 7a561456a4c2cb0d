#pragma once

#include <functional>
#include <optional>

#include "store/index/scan.hpp"
#include "store/index/sqlite.hpp"

namespace m2doctor {

struct IndexOptions {
  std::optional<os::NativePath> file;  ///< `--index`, absolute.
  os::NativePath cache_folder;         ///< Where the index is kept without `file`. May be empty.
  bool refresh = true;
  ScanOptions scan;
  std::function<void(const Diagnostic&)> warn;
};

/// An index that holds a finished scan, and does not change while it is in use.
struct Index {
  Database& database;
  os::NativePath root;
  os::NativePath file;               ///< Empty if the index is in memory.
  std::optional<ScanReport> report;  ///< Nothing if it was not refreshed.
};

/// Opens and refreshes the index, and calls `use` with it. If the index turns out to be corrupt, it is rebuilt and
/// `use` is called again, so `use` should only collect data. Without a usable cache folder, the index is built in
/// memory.
void with_index(const os::Directory& root, const IndexOptions& options, Time now,
                const std::function<void(Index&)>& use);

}  // namespace m2doctor
