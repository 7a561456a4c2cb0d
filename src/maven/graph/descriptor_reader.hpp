#pragma once

// What a POM contributes to the graph, as read by Maven's `DefaultArtifactDescriptorReader`.

#include <array>
#include <map>
#include <unordered_map>

#include "maven/format/version.hpp"
#include "maven/graph/resolution_recorder.hpp"
#include "maven/model/model_builder.hpp"

namespace m2doctor::maven {

/// A number that represents a string, so that it is quick to compare.
using Symbol = int;
/// Patterns such as `org.acme:*`, sorted.
using Exclusions = std::vector<Symbol>;

/// A dependency in the graph: Resolver's `Dependency`.
struct Edge {
  Artifact artifact;  ///< Its version may be a range.
  std::string type, scope;
  os::NativePath system_path;
  bool optional = false;
  bool scope_is_managed = false, optional_is_managed = false;
  bool includes_dependencies = false;  ///< As a `war` does.
  Exclusions exclusions;
  const Location* location = nullptr;
  std::vector<Symbol> former_keys;  ///< If it was relocated.

  // These are derived from the artifact.
  Symbol key = 0;                    ///< Everything but the version. Edges with the same key conflict.
  Symbol target = 0;                 ///< With the version.
  std::array<Symbol, 4> patterns{};  ///< The exclusions that match it.

  [[nodiscard]] bool is_excluded_by(const Exclusions& others) const;
};

/// Converts a POM's dependencies to Resolver's, like Maven's `RepositoryUtils.toDependency`: types become extensions,
/// and names become symbols.
class EdgeFactory {
 public:
  explicit EdgeFactory(const Release& release);

  /// Does nothing if the name is taken.
  void add_type(const ArtifactType& type) { types_.try_emplace(type.name, type); }

  [[nodiscard]] Edge edge_of(const Dependency& dependency);
  void set_artifact(Edge& edge, Artifact artifact);
  void add_exclusions(Exclusions& exclusions, const std::vector<Exclusion>& more);
  /// Whether a managed entry has the same extension and classifier as the edge.
  [[nodiscard]] bool manages(const Dependency& entry, const Edge& edge) const;

 private:
  Symbol symbol(std::string text);
  [[nodiscard]] ArtifactType type_of(const Dependency& dependency) const;

  std::unordered_map<std::string, Symbol> symbols_;
  std::unordered_map<std::string, ArtifactType> types_;
};

/// What an artifact's POM contributes to the graph.
struct Descriptor {
  const Model* model = nullptr;                  ///< Null if the POM is missing or invalid.
  std::string version;                           ///< What `RELEASE` or a snapshot resolved to.
  std::vector<Artifact> relocations;             ///< Each artifact that it was relocated to.
  bool is_known = true;                          ///< False if a file is missing that Maven may still download.
  std::optional<Diagnostic> error;               ///< Why the POM is invalid.
  std::vector<MissingArtifact*> required_files;  ///< Maven fails without them.
  MissingArtifact* missing_pom = nullptr;

  // Filled in when they are first needed.
  mutable std::optional<std::vector<Edge>> edges;
  mutable std::map<const RepositoryList*, const RepositoryList*> child_repositories;
};

/// One version that an edge may resolve to.
struct CandidateVersion {
  Artifact artifact;
  Version version;
  const Descriptor* descriptor;     ///< Null until `read_candidate`.
  const RepositoryList* only_from;  ///< For a version of a range, the repository that lists it; otherwise null.
};

struct CandidateVersions {
  std::optional<VersionRange> range;
  std::vector<CandidateVersion> versions;  ///< Lowest first.
  bool is_known = true;
};

/// Finds the versions of an edge and reads their POMs, like Maven's `DefaultArtifactDescriptorReader`. The results are
/// kept for the whole build.
class ArtifactDescriptorReader {
 public:
  ArtifactDescriptorReader(ResolutionRecorder& recorder, RepositoryLists& lists, PomCache& poms, ModelBuilder& models,
                           EdgeFactory& edges);

  /// A module of the build is used instead of the POM in the local repository.
  void add_module(const Model& model) { modules_.emplace(model.artifact.name(), &model); }
  [[nodiscard]] const Model* find_module(const Artifact& artifact) const;

  /// As in Maven, the POM is looked for once, in the repositories of the first edge that needs it. With the trait
  /// `rereads_poms`, it is looked for once in each list of repositories.
  const Descriptor& describe(const Artifact& artifact, const RepositoryList* repositories, const RequestTrace& trace);
  /// This reads no POM.
  CandidateVersions& candidates_of(const Edge& edge, const RepositoryList* repositories, const RequestTrace& trace);
  /// Describes one candidate, and marks the files that Maven fails without as required.
  const Descriptor& read_candidate(CandidateVersion& candidate, const Edge& edge, const RepositoryList* repositories,
                                   const RequestTrace& trace);
  const std::vector<Edge>& edges_of(const Descriptor& descriptor);
  const RepositoryList* child_repositories(const Descriptor& descriptor, const RepositoryList* repositories);

 private:
  bool read_pom(Descriptor& descriptor, const Artifact& artifact, const RepositoryList* repositories,
                const RequestTrace& trace);
  void list_range(CandidateVersions& candidates, const Edge& edge, const RepositoryList* repositories,
                  const RequestTrace& trace);

  ResolutionRecorder& recorder_;
  RepositoryLists& lists_;
  PomCache& poms_;
  ModelBuilder& models_;
  EdgeFactory& edges_;
  bool is_strict_;  ///< `-sadp`: a missing or invalid POM stops the build.
  std::unordered_multimap<std::string, const Model*> modules_;
  std::map<const RepositoryList*, std::unordered_map<std::string, Descriptor>> descriptors_;
  std::unordered_map<os::NativePath, const Model*> built_;
  std::map<const RepositoryList*, std::unordered_map<Symbol, CandidateVersions>> candidates_;
};

}  // namespace m2doctor::maven
