#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/model/dependency_management.hpp"
#include "maven/model/pom.hpp"
#include "maven/settings/configuration.hpp"

namespace m2doctor::maven {

/// Whether the POMs of dependencies cannot see this machine's files and most of the build's properties.
bool restricts_dependency_poms(const Configuration& config);

/// An effective POM. It points to the POMs that it inherits from, and merges and interpolates values on request, as
/// Maven's `DefaultInheritanceAssembler` and `ModelInterpolator` would.
class Model {
 public:
  /// A POM, or an active profile.
  struct Layer {
    const Declarations* declared;
    const ModelBase* base;
    std::size_t generation;  ///< Its index in `lineage`.
    const Profile* profile = nullptr;
    std::string reason;  ///< Why the profile is active.
  };

  /// `-D` overrides the properties of a POM, except in a dependency and in the BOMs that it imports.
  enum class Kind { module, imported_by_module, dependency };

  Model(const Configuration& configuration, const Pom& own, Kind own_kind)
      : config(configuration), pom(own), kind(own_kind) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  const Configuration& config;
  const Pom& pom;
  Kind kind;
  os::NativePath directory;         ///< Only for a module.
  std::vector<const Pom*> lineage;  ///< Its own POM, then its parents.
  std::vector<Layer> layers;  ///< Each POM, followed by its active profiles. Those of the settings follow the first.

  Artifact artifact;  ///< With the extension `pom`.
  std::string packaging;
  DependencyManagement management;
  Dependencies dependencies;  ///< Inherited, interpolated and managed.

  [[nodiscard]] bool is_module() const { return kind == Kind::module; }

  /// Replaces each `${...}` that Maven knows. Throws an Error at `location` for one that refers to itself.
  [[nodiscard]] std::string expand(const std::string& text, const Location& location) const;
  [[nodiscard]] Dependency expand(Dependency dependency) const;
  [[nodiscard]] Interpolator interpolator() const;
  /// The value of `${name}`, if it is known.
  [[nodiscard]] std::optional<std::string> value(const std::string& name) const;

  /// The repositories and plugin repositories of all layers, interpolated.
  [[nodiscard]] Declarations repositories() const;
  /// The dependencies of all layers, interpolated, with `management` and the default scope applied.
  [[nodiscard]] Dependencies merge_dependencies() const;

 private:
  [[nodiscard]] std::optional<std::string> look_up(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> field(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> build_field(std::string_view name) const;
  [[nodiscard]] const Setting* property(std::string_view name) const;
};

}  // namespace m2doctor::maven
