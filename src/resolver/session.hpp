#pragma once

#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "maven/properties.hpp"
#include "resolver/answer.hpp"
#include "resolver/files.hpp"

namespace m2doctor {

using RemoteList = std::vector<const RemoteRepository*>;

/// The facts of one resolution, and the answer that its rules write their steps into.
struct Session {
  const Configuration& config;
  const Files& files;
  Time now;
  Answer answer;

  [[nodiscard]] const Release& release() const { return *config.release; }

  void add(Step step) { answer.steps.push_back(std::move(step)); }
  /// Adds a step that sends a request for `path`. The first such step gives the answer its reason.
  void ask(const RemoteRepository& repository, std::string method, std::string_view path, Step step);

  /// A tracking file, marker or status file; empty if there is none. Throws an Error where Maven would throw.
  [[nodiscard]] Properties read_properties(const std::string& path) const;
};

}  // namespace m2doctor
