#pragma once

#include <string>
#include <vector>

#include "maven/metadata.hpp"
#include "resolver/filters.hpp"
#include "resolver/session.hpp"
#include "resolver/update_check.hpp"

namespace m2doctor {

/// A metadata file on disk that Maven would read.
struct MetadataSource {
  const RemoteRepository* repository;  ///< Null for what was installed.
  std::string file;
  Metadata metadata;

  [[nodiscard]] std::string name() const { return repository == nullptr ? std::string(local_name) : repository->id; }
};

struct MetadataQuery {
  std::string group;
  std::string folder;  ///< An artifact's or a version's, below any prefix.
  Scope scope;
  bool install_counts_as_check;  ///< True except for ranges.
};

struct MetadataSources {
  std::vector<MetadataSource> sources;  ///< The installed one first.
  bool awaits_reply = false;            ///< A repository is asked first, so these may be about to change.
};

/// Adds a step for each repository, and a request for each that is due.
MetadataSources gather_metadata(Session& session, Filters& filters, const MetadataQuery& query,
                                const RemoteList& repositories);

}  // namespace m2doctor
