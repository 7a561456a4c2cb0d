#pragma once

#include <string>
#include <vector>

#include "issue/fix.hpp"
#include "ops/environment.hpp"
#include "store/index/catalog.hpp"

namespace m2doctor {

/// A POM that declares a repository.
struct DeclaringPom {
  std::string coordinate;  ///< Empty for a POM of the project.
  Location location;
};

struct RepositoryId {
  std::string id;
  Amount amount;               ///< The files on disk that were downloaded from it.
  Strings urls;                ///< From `.lastUpdated` files, hashed keys and the configuration.
  Strings unknown_url_hashes;  ///< Hashes in its keys that match no known URL.
  bool configured = false;
  Amount unreachable;  ///< Its files that Maven does not accept with this configuration.
  std::vector<DeclaringPom> declared_by;
  /// For a configured id whose files Maven does not accept, because another Maven version recorded the id differently.
  std::optional<Fix> fix;

  [[nodiscard]] std::size_t url_count() const { return urls.size() + unknown_url_hashes.size(); }
};

/// Ids that name the same repository.
struct Alias {
  enum class Certainty { certain, likely };
  Strings ids;
  Certainty certainty;
  std::string evidence;
  Fixes fixes;  ///< The relabels that would merge these ids into one.
};

struct ReposResult {
  std::vector<RepositoryId> repositories;   ///< Those with files, largest first.
  std::vector<RepositoryId> without_files;  ///< Only configured, or only seen in a `.lastUpdated` file.
  std::vector<Alias> aliases;
  Amount unreachable;                ///< Counts each file once.
  std::vector<Diagnostic> problems;  ///< Files and folders that could not be read.
};

/// The repository ids that files were downloaded from, and which of them name the same repository.
ReposResult list_repositories(const Environment& environment);
/// The same from an index that is already open.
ReposResult find_repository_ids(Index& index, const Configuration& config);

}  // namespace m2doctor
