#pragma once

#include <optional>
#include <vector>

#include "ops/environment.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

struct ScanResult {
  os::NativePath index_file;         ///< Empty if the index could not be saved.
  std::optional<ScanReport> report;  ///< Nothing if the index was not refreshed.
  Amount total;
  std::vector<Diagnostic> problems;  ///< Files and folders that could not be read.
};

/// Brings the index up to date.
ScanResult scan_repository(const Environment& environment);

}  // namespace m2doctor
