#pragma once

// Adds the project's effective POM to the configuration, as Maven's `DefaultProjectBuilder` does.

#include "maven/settings/configuration.hpp"

namespace m2doctor {

/// `read_configuration`, plus the repositories and active profiles of the project. Throws an Error where Maven would
/// refuse to start, but never because of a POM: one that cannot be read is the `project_fault`, and a missing parent or
/// an invalid value is among the `notes`. Imports and modules are not read, since they cannot add repositories.
Configuration load_configuration(const MavenInvocation& invocation, const Installation& installation,
                                 const Release& release, const Overrides& overrides);

/// What the settings and their profiles give without any POM.
Repositories repositories_without_project(const Configuration& config);

}  // namespace m2doctor
