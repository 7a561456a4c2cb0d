#pragma once

#include "maven/graph/descriptor_reader.hpp"
#include "maven/graph/resolved_graph.hpp"

namespace m2doctor::maven {

/// How far a module has been built. That decides which of its files other modules can use.
enum class BuildProgress { none, compiled, tests_compiled, packaged };

/// What the parts of one dry run share, like Maven's `MavenSession`.
struct BuildSession {
  BuildSession(Configuration configuration, const Files& files, Time now)
      : config(std::move(configuration)), recorder(config, files, now), poms(files, {config.release->xml_parser}) {}

  Configuration config;  ///< A copy, since an extension may define properties.
  ResolutionRecorder recorder;
  PomCache poms;
  RepositoryLists lists{config};
  ModelBuilder models{config, recorder, lists, poms};
  EdgeFactory edges{release()};
  ArtifactDescriptorReader descriptors{recorder, lists, poms, models, edges};

  std::map<const Model*, BuildProgress> progress;
  std::vector<ResolvedGraph> plugins;
  std::set<std::string> runtime_requests;  ///< The signatures of what plugins have downloaded while running.

  [[nodiscard]] const Release& release() const { return *config.release; }
};

}  // namespace m2doctor::maven
