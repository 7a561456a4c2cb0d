#pragma once

#include <functional>
#include <vector>

#include "config/configuration.hpp"
#include "health/finding.hpp"
#include "index/catalog.hpp"
#include "index/selection.hpp"

namespace m2doctor {

/// What the index knows, taken out of it so that the long work holds no lock on it.
struct Inventory {
  Catalog catalog;
  std::vector<Diagnostic> problems;
  std::vector<Answer> blocked;
};
Inventory take_inventory(Index& index, const Configuration& config, Time now);

struct CheckOptions {
  Selection selection;
  /// Which artifacts are read, by file name. All of them, if this is not set.
  std::function<bool(std::string_view)> reads;
  /// Runs on the calling thread, about ten times a second, with the bytes done and the bytes in all.
  std::function<void(std::int64_t, std::int64_t)> progress;
  std::size_t threads = 1;
};

struct CheckReport {
  Findings findings;  ///< Errors first, then by flaw and path.
  Amount checked;     ///< Maven's files in the selected folders.
};

/// Inspects the selected folders side by side, and then compares them with each other and with the configuration.
CheckReport check_repository(const os::Directory& root, const Inventory& inventory, const Configuration& config,
                             const CheckOptions& options, Time now);

/// The findings that the index points at, with no artifact read in full: bookkeeping that Maven cannot read, empty
/// archives and POMs, version lists that name what is gone, and leftovers.
Findings cheap_findings(Index& index, const os::Directory& root, const Configuration& config, Time now);

}  // namespace m2doctor
