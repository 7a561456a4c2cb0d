#pragma once

#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "maven/tracking.hpp"

namespace m2doctor {

/// How a repository id is spelled on disk. From Maven 3.10 on that can take its address, which an id does not give.
class RepositoryNames {
 public:
  /// `seen` are the keys in the tracking files, whose hashes stand in for addresses that the configuration lacks.
  RepositoryNames(const Configuration& config, std::vector<RepositoryKey> seen);

  /// The spellings under `function`; none if it takes an address, and none is known.
  [[nodiscard]] Strings spell(const RepositoryKey& key, KeyFunction function) const;
  /// Null if the configuration has no such id.
  [[nodiscard]] const RemoteRepository* configured(std::string_view id) const;
  [[nodiscard]] const std::vector<RemoteRepository>& all_configured() const { return configured_; }

 private:
  std::vector<RemoteRepository> configured_;
  std::vector<RepositoryKey> seen_;
};

}  // namespace m2doctor
