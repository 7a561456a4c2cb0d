#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/time.hpp"
#include "maven/properties.hpp"

// The keys of the properties files that Maven keeps beside artifacts.
namespace m2doctor {

/// A repository as the local repository names it: `central`, or from Maven 3.10 on `central-<SHA-1 of its address>`.
struct RepositoryKey {
  std::string id;    ///< Empty for an install.
  std::string hash;  ///< Empty for a plain key.

  bool operator==(const RepositoryKey&) const = default;
};
RepositoryKey parse_repository_key(std::string_view key);
std::string to_string(const RepositoryKey& key);

/// A key of `_remote.repositories`: `file>repository`.
struct Origin {
  std::string_view file, repository_key;
};
std::optional<Origin> parse_origin(std::string_view key);

/// An address that a repository id was used with.
struct Sighting {
  std::string id, url;

  bool operator==(const Sighting&) const = default;
};

/// A request that failed, as a `*.lastUpdated` marker or `resolver-status.properties` remembers it.
struct Failure {
  std::string subject;  ///< A marker's address, or a status file's metadata file.
  std::string error;    ///< Empty for "not found".
  std::optional<Time> time;
};
std::vector<Failure> failures_in(const Properties& record);

/// The ids and addresses in the keys and errors of a marker or status file.
std::vector<Sighting> sightings_in(const Properties& record);
/// The same for m2e's `m2e-lastUpdated.properties`.
std::vector<Sighting> m2e_sightings_in(const Properties& record);
/// The addresses that delivered a marker's file.
std::vector<std::string> deliveries_in(const Properties& marker);

/// The file that a key of `resolver-status.properties` is about.
std::string_view metadata_file_in(std::string_view key);
/// Whether a key of `resolver-status.properties` is about that metadata file, in the modern or the legacy shape.
bool is_status_key_of(std::string_view key, std::string_view metadata_file);

}  // namespace m2doctor
