#pragma once

#include <vector>

#include "maven/format/tracking.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor {

/// How a repository id is written on disk. From Maven 3.10 on, that can depend on the repository's URL.
class RepositoryNames {
 public:
  /// `seen` are the keys in the tracking files. Their hashes are used where the configuration has no URL for an id.
  RepositoryNames(const Configuration& config, std::vector<RepositoryKey> seen);

  /// The keys that `function` gives. Empty if it needs a URL and none is known.
  [[nodiscard]] Strings keys_for(const RepositoryKey& key, KeyFunction function) const;
  /// Null if the configuration has no such id.
  [[nodiscard]] const RemoteRepository* configured(std::string_view id) const {
    return find_by(configured_, &RemoteRepository::id, id);
  }
  [[nodiscard]] const std::vector<RemoteRepository>& all_configured() const { return configured_; }

 private:
  std::vector<RemoteRepository> configured_;
  std::vector<RepositoryKey> seen_;
};

}  // namespace m2doctor
