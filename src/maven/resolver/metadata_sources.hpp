#pragma once

#include <string>
#include <vector>

#include "maven/format/metadata.hpp"
#include "maven/resolver/filters.hpp"
#include "maven/resolver/update_check.hpp"

// Which metadata files Maven reads, and which it requests first. Follows Resolver's DefaultMetadataResolver.
namespace m2doctor {

/// A metadata file on disk that Maven would read.
struct MetadataSource {
  const RemoteRepository* repository;  ///< Null for what was installed.
  os::NativePath file;
  Metadata metadata;

  [[nodiscard]] std::string name() const { return repository == nullptr ? std::string(local_name) : repository->id; }
};

struct MetadataQuery {
  std::string group;
  RepoPath folder;  ///< Of an artifact or a version, without a prefix.
  Scope scope;
  bool install_counts_as_check;  ///< A recent install postpones the update check. True except for ranges.
};

struct MetadataSources {
  std::vector<MetadataSource> sources;  ///< The installed one first.
  bool awaits_reply = false;            ///< Maven sends a request first, so these files may change.
};

/// Adds a step for each repository, and a request for each that is due.
MetadataSources gather_metadata(Session& session, Filters& filters, const MetadataQuery& query,
                                const RemoteList& repositories);

}  // namespace m2doctor
