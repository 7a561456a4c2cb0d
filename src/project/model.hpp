#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/configuration.hpp"
#include "config/pom.hpp"
#include "project/management.hpp"

namespace m2doctor::project {

/// Whether the POMs of dependencies are kept from this machine's files and from most properties.
bool confines_dependency_poms(const Configuration& config);

/// An effective POM. It points at the POMs that it inherits from, and copies little.
class Model {
 public:
  /// A POM, or one of its active profiles.
  struct Layer {
    const Declarations* declared;
    const Section* section;
    std::size_t generation;  ///< Its place in `lineage`.
    bool is_profile;
  };

  /// Whether `-D` beats a POM's own properties, as it does except in the POMs of dependencies.
  enum class Defines { win, lose };

  Model(const Configuration& configuration, Defines strength) : config(configuration), defines(strength) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  ~Model() = default;

  const Configuration& config;
  Defines defines;
  std::string directory;            ///< Empty unless it is a module of the build.
  std::vector<const Pom*> lineage;  ///< Its own first.
  std::vector<Layer> layers;        ///< Each POM, followed by its active profiles.

  Artifact artifact;  ///< With the extension `pom`.
  std::string packaging;
  Management management;
  Dependencies dependencies;  ///< Inherited, interpolated and managed.

  [[nodiscard]] const Pom& pom() const { return *lineage.front(); }

  /// Replaces each `${...}` that Maven knows. Throws an Error at `place` for one that refers to itself.
  [[nodiscard]] std::string expand(const std::string& text, const Place& place) const;
  [[nodiscard]] Dependency expand(Dependency dependency) const;
  /// What `${name}` comes to, if it is known.
  [[nodiscard]] std::optional<std::string> value(const std::string& name) const;

  /// The repositories and plugin repositories of all layers, interpolated.
  [[nodiscard]] Declarations repositories() const;
  /// The dependencies of all layers, interpolated, with what `management` adds and the default scope.
  [[nodiscard]] Dependencies merge_dependencies() const;

 private:
  [[nodiscard]] std::optional<std::string> look_up(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> field(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> build_field(std::string_view name) const;
  [[nodiscard]] const Setting* property(std::string_view name) const;
};

}  // namespace m2doctor::project
