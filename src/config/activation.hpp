#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/profile.hpp"

namespace m2doctor {

/// What decides whether a profile is active.
struct ActivationContext {
  std::vector<Setting> named, refused;          ///< Ids from `-P` and `<activeProfiles>`; and those after `!`.
  PropertySet properties;                       ///< User properties over system properties.
  std::string project_directory;                ///< Empty outside a project.
  std::string packaging;                        ///< Of the POM that is being built, where that is known.
  const PropertySet* pom_properties = nullptr;  ///< For `${...}` in a file's path.
  bool sees_files = true;

  /// Takes one value of `-P`: ids separated by commas, each perhaps after `!`, `-`, `+` or `?`.
  void add_choices(const Setting& option);
  [[nodiscard]] const Setting* naming(const Profile& profile) const;
  [[nodiscard]] bool refuses(const Profile& profile) const;
};

struct ActiveProfile {
  const Profile* profile;
  std::string why;
};

/// A POM's default profiles give way to any other active profile of that POM; those of the settings do not.
enum class ProfileSource { settings, pom };

std::vector<ActiveProfile> select_profiles(const std::vector<Profile>& profiles, ProfileSource source,
                                           const ActivationContext& context);

}  // namespace m2doctor
