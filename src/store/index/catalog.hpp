#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/display.hpp"
#include "store/folder/folder.hpp"
#include "store/index/index.hpp"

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

/// `12 files, 3.4 MiB`
inline std::string describe(const Amount& amount) {
  return counted(amount.files, "file") + ", " + format_size(amount.bytes);
}

/// A folder that contains files that Maven wrote.
struct Entry {
  RepoPath path;
  Level level = Level::version;
  RepoPath prefix;                       ///< Empty in the flat layout.
  std::string group, artifact, version;  ///< Empty above that level.
  Amount amount;                         ///< Counts only Maven's files.
  Time modified;
  bool installed = false, untracked = false;
  Strings origins;  ///< The ids of remote repositories.
  Time last_used;
  bool has_temporary_files = false;  ///< Also true if it has no artifact and no metadata.

  [[nodiscard]] bool has_artifacts() const { return installed || untracked || !origins.empty(); }

  /// `group:artifact:version`, as far as the level goes.
  [[nodiscard]] std::string coordinate() const { return partial_coordinate(group, artifact, version); }
  /// `installed`, `central + corp`, `untracked`, or `none` for a folder without artifacts.
  [[nodiscard]] std::string origin_label() const;
};
using Catalog = std::vector<Entry>;

/// The folders of every level, or of `only` one.
Catalog read_catalog(Index& index, std::optional<Level> only = std::nullopt);
/// The same, without keeping them all in memory.
void for_each_entry(Index& index, const std::function<void(Entry&)>& use, std::optional<Level> only = std::nullopt);

/// The repository keys that the tracking files use.
std::vector<RepositoryKey> read_repository_keys(Index& index);

/// All regular files, including those that Maven did not write.
Amount total_amount(Index& index);

/// Files and folders that could not be read, with absolute paths.
std::vector<Diagnostic> read_problems(Index& index);

}  // namespace m2doctor
