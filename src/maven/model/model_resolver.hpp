#pragma once

// What a `ModelBuilder` is given by its caller, like Maven's `ModelResolver` and `ModelProblemCollector`.

#include "base/text.hpp"
#include "maven/format/artifact.hpp"
#include "maven/model/artifact_requests.hpp"
#include "maven/model/repository_lists.hpp"
#include "maven/resolver/files.hpp"

namespace m2doctor::maven {

/// The chain of requests that led to a file, like Resolver's `RequestTrace`.
struct RequestTrace {
  enum class Kind {
    dependency,  ///< Or a module.
    parent,
    import,
    plugin,
    extension,
    core_extensions,
    plugin_descriptor,
    plugin_version,
    plugin_prefix,
    running_plugin,
  };

  const RequestTrace* parent = nullptr;
  const Artifact* artifact = nullptr;
  Kind kind = Kind::dependency;

  /// Whether any link is a plugin or an extension.
  [[nodiscard]] bool is_for_plugin() const;
  /// Each link in words, starting with the module.
  [[nodiscard]] Strings chain() const;
};

/// Thrown when a parent or an imported POM is not in the local repository.
struct UnresolvableModel {
  std::vector<MissingArtifact*> missing;
};

class ModelResolver {
 public:
  virtual ~ModelResolver() = default;

  /// The file of a parent or an imported POM, whose version may be a range. Throws an UnresolvableModel.
  virtual os::NativePath resolve_pom(const Artifact& pom, const RepositoryList* repositories,
                                     const RequestTrace& trace) = 0;
  /// From where the project's own POMs are read.
  [[nodiscard]] virtual const Files& files() const = 0;

  /// Maven would refuse the POM. If this does not throw, the builder continues as far as it can.
  virtual void report_invalid(const Diagnostic& problem) = 0;
  /// The profile is treated as inactive, but it may be active.
  virtual void report_undecided(const Profile& profile, const Diagnostic& warning) = 0;
  /// Maven ignores a BOM because these files are missing.
  virtual void report_ignored(const UnresolvableModel& bom) = 0;
};

}  // namespace m2doctor::maven
