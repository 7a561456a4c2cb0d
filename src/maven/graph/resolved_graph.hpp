#pragma once

#include <string>
#include <vector>

#include "maven/format/artifact.hpp"
#include "os/native_path.hpp"

namespace m2doctor {

/// One line of `mvn dependency:tree`.
struct ResolvedDependency {
  Artifact artifact;
  std::string type, scope;
  bool optional = false;
  int depth = 1;

  /// `group:artifact:type[:classifier]:version`
  [[nodiscard]] std::string coordinate() const {
    return to_string(Artifact{artifact.group, artifact.id, artifact.version, type, artifact.classifier});
  }
};

/// A module, a plugin, or something that a plugin downloads, with its dependencies.
struct ResolvedGraph {
  std::string id;                                ///< `group:artifact:version`
  os::NativePath pom;                            ///< For a module.
  std::vector<ResolvedDependency> dependencies;  ///< In the order of the tree.
  bool complete = true;
};

}  // namespace m2doctor
