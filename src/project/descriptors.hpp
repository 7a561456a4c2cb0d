#pragma once

// What the graph is made of, kept once for the whole build: edges, the versions that each may lead to, and what the
// POM of each version says.

#include <array>
#include <deque>
#include <map>
#include <unordered_map>

#include "maven/version_range.hpp"
#include "project/model_builder.hpp"

namespace m2doctor::project {

/// Stands for a piece of text, so that it is quick to compare.
using Symbol = int;
/// Patterns such as `org.acme:*`, sorted.
using Exclusions = std::vector<Symbol>;

/// A dependency as Resolver has it.
struct Edge {
  Artifact artifact;  ///< Its version may be a range.
  std::string type, scope, system_path;
  bool optional = false;
  bool scope_is_managed = false, optional_is_managed = false;
  bool is_self_contained = false;  ///< A `war`, say, whose own dependencies are inside it.
  Exclusions exclusions;
  const Place* place = nullptr;
  std::vector<Symbol> former_keys;  ///< If it is the outcome of a relocation.

  // These follow from the artifact.
  Symbol key = 0;                    ///< All but the version: what two edges conflict over.
  Symbol target = 0;                 ///< With the version.
  std::array<Symbol, 4> patterns{};  ///< The exclusions that match it.

  [[nodiscard]] bool is_excluded_by(const Exclusions& others) const;
};

/// What an artifact's POM tells the graph.
struct Descriptor {
  const Model* model = nullptr;       ///< Null if the POM is missing or invalid.
  std::string version;                ///< What `RELEASE` or a snapshot came to.
  std::vector<Artifact> relocations;  ///< Each place that it moved to.
  bool is_known = true;               ///< False if a file is missing that may yet turn up.
  std::optional<Diagnostic> fault;    ///< Why the POM is invalid.
  std::vector<Need*> insisted_on;     ///< What a graph that has this artifact cannot do without.
  Need* absence = nullptr;            ///< Its POM, if that is not here.

  // Filled in when they are first needed.
  mutable std::optional<std::vector<Edge>> edges;
  mutable std::map<const Remotes*, const Remotes*> remotes_below;
};

/// One version that an edge may lead to.
struct Choice {
  Artifact artifact;
  Version version;
  const Descriptor* descriptor;  ///< Null until `read_choice`.
  const Remotes* only_from;      ///< For a version of a range, the repository that lists it; otherwise null.
};

struct Choices {
  std::optional<VersionRange> range;
  std::vector<Choice> versions;  ///< Lowest first.
  bool is_known = true;
};

class Descriptors {
 public:
  Descriptors(Ledger& ledger, RemoteLists& lists, ModelBuilder& models);

  /// A module of the build, which is then used in place of the local repository's POM.
  void add_module(const Model& model);
  [[nodiscard]] const Model* find_module(const Artifact& artifact) const;
  /// Makes a type that an extension defines known.
  void add_type(const std::string& name, std::string extension, std::string classifier, bool is_self_contained);

  [[nodiscard]] Edge edge_of(const Dependency& dependency);
  void set_artifact(Edge& edge, Artifact artifact);
  /// Whether a managed entry is about the file that this edge leads to.
  [[nodiscard]] bool manages(const Dependency& entry, const Edge& edge) const;
  void add_exclusions(Exclusions& exclusions, const std::vector<Exclusion>& more);

  /// As in Maven, the POM is looked for once, in the repositories of the first edge that leads to this file; or
  /// once for each list of them, if the release `rereads_poms`.
  const Descriptor& describe(const Artifact& artifact, const Remotes* remotes, const Trail& asker);
  /// The versions that an edge may lead to. This reads no POM.
  Choices& choices_of(const Edge& edge, const Remotes* remotes, const Trail& asker);
  /// Describes one of them. What a graph cannot do without is required.
  const Descriptor& read_choice(Choice& choice, const Edge& edge, const Remotes* remotes, const Trail& asker);
  const std::vector<Edge>& edges_of(const Descriptor& descriptor);
  const Remotes* remotes_below(const Descriptor& descriptor, const Remotes* remotes);

 private:
  struct Type {
    std::string extension, classifier;
    bool is_self_contained = false;
  };

  Symbol symbol(std::string text);
  [[nodiscard]] Type type_of(const Dependency& dependency) const;
  bool read_pom(Descriptor& descriptor, const Artifact& artifact, const Remotes* remotes, const Trail& asker);
  void list_range(Choices& choices, const Edge& edge, const Remotes* remotes, const Trail& asker);

  Ledger& ledger_;
  RemoteLists& lists_;
  ModelBuilder& models_;
  bool is_strict_;  ///< `-sadp`: a POM that is missing or invalid stops the build.
  std::unordered_map<std::string, Symbol> symbols_;
  std::unordered_map<std::string, Type> types_;
  std::unordered_multimap<std::string, const Model*> modules_;
  std::map<const Remotes*, std::unordered_map<std::string, Descriptor>> descriptors_;
  std::unordered_map<std::string, const Model*> built_;  ///< By file.
  std::map<const Remotes*, std::unordered_map<Symbol, Choices>> choices_;
};

}  // namespace m2doctor::project
