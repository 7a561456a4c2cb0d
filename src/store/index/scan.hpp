#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "maven/settings/configuration.hpp"
#include "os/directory.hpp"
#include "store/folder/prefixes.hpp"
#include "store/index/sqlite.hpp"

namespace m2doctor {

/// Whether to find the repositories that POMs declare, which means reading each new POM.
enum class ReadPoms { no, yes };

struct ScanOptions {
  std::string tracking_file;
  PrefixHints hints;
  std::function<void(std::int64_t files)> progress;  ///< Called often, with the count so far.
  ReadPoms read_poms = ReadPoms::no;
  std::size_t threads = 1;
};
ScanOptions scan_options_for(const Configuration& config);

struct ScanReport {
  std::int64_t folders_read = 0;  ///< New or changed.
  std::int64_t folders_gone = 0;
};

/// Brings the index up to date in one transaction, which also makes a second scan wait.
ScanReport scan(Database& database, const os::Directory& root, const ScanOptions& options, Time now);

/// Whether the index holds a finished scan of this repository.
bool has_scan_of(Database& database, const os::Directory& root);

}  // namespace m2doctor
