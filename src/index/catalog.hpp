#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "index/folder.hpp"
#include "index/index.hpp"

// The index's contents as plain values.
namespace m2doctor {

struct Amount {
  std::int64_t files = 0, bytes = 0;

  Amount& operator+=(const Amount& more) {
    files += more.files;
    bytes += more.bytes;
    return *this;
  }
};

/// A folder that holds files of Maven's.
struct Entry {
  std::string path;
  Level level = Level::version;
  std::string prefix, group, artifact, version;  ///< Empty above that level.
  Amount amount;                                 ///< Of Maven's files alone.
  Time modified;
  bool installed = false, untracked = false;
  Strings origins;  ///< Remote ids.
  Time last_used;
  bool has_leftovers = false;  ///< Temporary files, or nothing but records of requests.

  [[nodiscard]] bool has_artifacts() const { return installed || untracked || !origins.empty(); }

  /// `group:artifact:version`, as far as the level goes.
  [[nodiscard]] std::string coordinate() const;
  /// `installed`, `central + corp`, `untracked`, or `none` for a folder without artifacts.
  [[nodiscard]] std::string origin_label() const;
};
using Catalog = std::vector<Entry>;

/// Of every level, or `only` one.
Catalog read_catalog(Index& index, std::optional<Level> only = std::nullopt);
/// The same without holding them all.
void for_each_entry(Index& index, const std::function<void(Entry&)>& use, std::optional<Level> only = std::nullopt);

/// The repository keys that the tracking files use.
std::vector<RepositoryKey> read_repository_keys(Index& index);

/// Every regular file, Maven's or not.
Amount total_amount(Index& index);

/// Files and folders that could not be read, with absolute paths.
std::vector<Diagnostic> read_problems(Index& index);

}  // namespace m2doctor
