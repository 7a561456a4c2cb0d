#pragma once

#include <string>
#include <vector>

#include "maven/format/properties.hpp"
#include "maven/resolver/answer.hpp"
#include "maven/resolver/files.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor {

using RemoteList = std::vector<const RemoteRepository*>;

/// The inputs of one resolution (Resolver's RepositorySystemSession), and the answer that the rules add steps to.
struct Session {
  const Configuration& config;
  const Files& files;
  Time now;
  Answer answer;

  [[nodiscard]] const Release& release() const { return *config.release; }

  void add(Step step) { answer.steps.push_back(std::move(step)); }
  void add(Reason reason, std::string_view repository, std::string text, Evidence evidence = {}) {
    add({reason, std::string(repository), std::move(text), std::move(evidence)});
  }
  /// Adds a step that sends a request for `path`. The first such step gives the answer its reason.
  void request(const RemoteRepository& repository, std::string method, const RepoPath& path, Step step);

  /// Reads `_remote.repositories`, a `.lastUpdated` file or `resolver-status.properties`. The result is empty if there
  /// is no such file. Throws an Error where Maven would throw.
  [[nodiscard]] Properties read_properties(const os::NativePath& path) const;
};

}  // namespace m2doctor
