#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/time.hpp"
#include "maven/format/properties.hpp"

// The entries of `_remote.repositories`, `resolver-status.properties` and `.lastUpdated` files.
// Follows Resolver's EnhancedLocalRepositoryManager and DefaultUpdateCheckManager.
namespace m2doctor {

/// A repository as the local repository names it: `central`, or from Maven 3.10 on `central-<SHA-1 of its URL>`.
struct RepositoryKey {
  std::string id;    ///< Empty for an install.
  std::string hash;  ///< Empty if the key is only an id.

  bool operator==(const RepositoryKey&) const = default;
};
RepositoryKey parse_repository_key(std::string_view key);
std::string to_string(const RepositoryKey& key);

/// A key of `_remote.repositories`: `file>repository`.
struct Origin {
  std::string_view file, repository_key;
};
std::optional<Origin> parse_origin(std::string_view key);

/// A URL that a repository id was used with.
struct RepositoryUrl {
  std::string id, url;

  bool operator==(const RepositoryUrl&) const = default;
};

/// A request that failed, as a `.lastUpdated` file or `resolver-status.properties` records it.
struct Failure {
  std::string subject;  ///< The URL; in `resolver-status.properties`, the name of the metadata file.
  std::string error;    ///< Empty for "not found".
  std::optional<Time> time;
};
std::vector<Failure> failures_in(const Properties& file);

/// The ids and URLs in the keys and error messages of such a file.
std::vector<RepositoryUrl> repository_urls_in(const Properties& file);
/// The same for m2e's `m2e-lastUpdated.properties`.
std::vector<RepositoryUrl> m2e_repository_urls_in(const Properties& file);
/// The URLs in a `.lastUpdated` file from which the download succeeded.
std::vector<std::string> download_urls_in(const Properties& file);

/// The file that a key of `resolver-status.properties` is about.
std::string_view metadata_file_in(std::string_view key);
/// Whether a key of `resolver-status.properties` is about that metadata file, in the current or the Maven 2 format.
bool is_status_key_of(std::string_view key, std::string_view metadata_file);

}  // namespace m2doctor
