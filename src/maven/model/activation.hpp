#pragma once

// Which profiles are active, as decided by Maven's `DefaultProfileSelector` and its `ProfileActivator`s.

#include <optional>
#include <string>
#include <vector>

#include "maven/model/model.hpp"
#include "maven/model/model_resolver.hpp"

namespace m2doctor::maven {

struct ActivationContext {
  const Configuration& config;
  const Pom& pom;                               ///< The one that is being built.
  bool is_module;                               ///< `-P` does not apply to the POM of a dependency.
  os::NativePath directory;                     ///< Empty outside a project.
  PropertySet user;                             ///< Empty for a dependency. They override all other properties.
  const PropertySet* pom_properties = nullptr;  ///< For `${...}` in the path of a `<file>`.
  std::vector<const Declarations*> inherited;   ///< Where a `<condition>` also looks for properties, in this order.

  [[nodiscard]] std::optional<std::string> property(std::string_view name) const;
  /// Whether a file or the packaging can activate a profile.
  [[nodiscard]] bool is_unrestricted() const { return is_module || !restricts_dependency_poms(config); }
};

/// The layers of the active profiles of `owner`, or of the settings if it is null. In a POM, any other active profile
/// turns off those that are active by default. In the settings, it does not.
std::vector<Model::Layer> select_profiles(const Pom* owner, std::size_t generation, const ActivationContext& context);

/// Adds POMs and their active profiles to the layers of one model, like Maven's `DefaultProfileInjector`.
class ProfileInjector {
 public:
  /// For a module, this selects the profiles of the settings.
  ProfileInjector(Model& model, ModelResolver& resolver);

  /// Call it with the model's own POM, and then with each parent.
  void add_generation(const Pom& pom);
  /// Once the parents are known, Maven 4 evaluates the POM's own conditions again, with the inherited properties.
  void reevaluate_conditions();

 private:
  /// Reports a condition that Maven refuses, or that we cannot evaluate. In both cases the profile is inactive.
  void check_activation(const Profile& profile, bool adds_dependencies);
  void select_settings_profiles();
  std::vector<Model::Layer> select_pom_profiles(const Pom& pom, std::size_t generation);

  Model& model_;
  ModelResolver& resolver_;
  ActivationContext context_;
  std::vector<Model::Layer> settings_layers_;
};

}  // namespace m2doctor::maven
