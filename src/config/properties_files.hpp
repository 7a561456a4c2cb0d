#pragma once

#include <string>

#include "config/property_set.hpp"

// Maven 4's `maven-system.properties` and `maven-user.properties`.
namespace m2doctor {

enum class PropertiesFile { system, user };

/// What the installation's file of that kind sets, with all that it includes from the user's and the project's
/// folders. Where `maven_home` has no such file, the stock one is assumed. `known` supplies `${...}`.
PropertySet read_properties_files(PropertiesFile kind, const std::string& maven_home, const PropertySet& known);

}  // namespace m2doctor
