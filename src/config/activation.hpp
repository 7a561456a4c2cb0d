#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/pom.hpp"

namespace m2doctor {

struct ActiveProfile {
  const Profile* profile;
  std::string why;
};

/// What decides whether a profile is active.
struct ActivationContext {
  std::vector<Setting> named, refused;          ///< Ids from `-P` and `<activeProfiles>`; and those after `!`.
  PropertySet properties;                       ///< User properties over system properties.
  std::string project_directory;                ///< Empty outside a project.
  std::string packaging;                        ///< Of the POM that is being built, where that is known.
  const PropertySet* pom_properties = nullptr;  ///< For `${...}` in a file's path.
  bool sees_files = true;

  /// What only Maven 4's `condition` goes by.
  struct ConditionScope {
    PropertySet user;  ///< They beat the model's, which beat the rest of `properties`.
    std::string root_directory;
    const Pom* pom = nullptr;                    ///< The one that is being built.
    std::vector<const Declarations*> inherited;  ///< Where else its properties are looked for, strongest first.
  };
  std::optional<ConditionScope> conditions;  ///< Nothing for a release that ignores them.

  /// Takes one value of `-P`: ids separated by commas, each perhaps after `!`, `-`, `+` or `?`.
  void add_choices(const Setting& option);
  /// Properties of the settings' profiles can activate a POM's, unless the command line sets them too.
  void take_properties(const std::vector<ActiveProfile>& of_settings, const PropertySet& user);
  /// Shows conditions this POM, and nothing that it inherits.
  void start_model(const Pom& pom);
  [[nodiscard]] const Setting* naming(const Profile& profile) const;
  [[nodiscard]] bool refuses(const Profile& profile) const;
};

/// A POM's default profiles give way to any other active profile of that POM; those of the settings do not.
enum class ProfileSource { settings, pom };

std::vector<ActiveProfile> select_profiles(const std::vector<Profile>& profiles, ProfileSource source,
                                           const ActivationContext& context);

bool has_conditions(const std::vector<Profile>& profiles);

/// Why it is not certain that a profile is inactive, as `select_profiles` takes it to be.
struct ProfileDoubt {
  Diagnostic diagnostic;
  bool stops_maven = false;  ///< Its condition is invalid.
};
std::optional<ProfileDoubt> doubt_about(const Profile& profile, const ActivationContext& context);

}  // namespace m2doctor
