#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "issue/issue.hpp"
#include "maven/format/artifact.hpp"

// What the resolver says about one artifact. It corresponds to Resolver's ArtifactResult, with the reasons added.
namespace m2doctor {

enum class Verdict { local, remote, fail };
std::string_view to_string(Verdict verdict);

struct Request {
  std::string method, url, repository;

  [[nodiscard]] bool is_for_metadata() const { return url.ends_with("/maven-metadata.xml"); }
};

std::optional<Time> earliest_due(const std::vector<Step>& steps);
/// `corp and central`
std::string repositories_of(const std::vector<Step>& steps);

struct Answer {
  Artifact artifact;
  Verdict verdict = Verdict::fail;
  Reason reason = Reason::absent;
  std::string version;  ///< This and `file` are set if the verdict is `local`.
  os::NativePath file;
  /// Up to the first reply that could change what Maven does next. Checksums and `.meta/` files are left out.
  std::vector<Request> requests;
  std::vector<Step> steps;
  Fixes fixes;
  Issues warnings;
  os::NativePath foreign_file;            ///< A local copy that was downloaded from another repository.
  std::optional<RepoPath> hidden_prefix;  ///< The prefix of a copy that the configured layout hides.

  /// The first step with that reason, or null.
  [[nodiscard]] const Step* step(Reason wanted) const { return find_by(steps, &Step::reason, wanted); }
  [[nodiscard]] bool has_step(Reason wanted) const { return step(wanted) != nullptr; }
  [[nodiscard]] std::vector<Step> steps_with(std::initializer_list<Reason> reasons) const;
  /// When Maven will next send a request to a repository that it skips now.
  [[nodiscard]] std::optional<Time> next_check() const { return earliest_due(steps); }
};

}  // namespace m2doctor
