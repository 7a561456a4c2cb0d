#pragma once

// The repositories that a project or a dependency gets, with mirrors, proxies and credentials applied. Follows Maven's
// `DefaultProjectBuildingHelper` and `MavenRepositorySystem`, and Resolver's `DefaultMirrorSelector`.

#include "maven/settings/configuration.hpp"

namespace m2doctor {

/// Which hosts are not `external`: `localhost` and 127.0.0.1, or the whole loopback range.
enum class Loopback { two_names, whole_range };

/// The repository or its mirror, with the credentials and proxy that apply.
RemoteRepository apply_settings(const Configuration& config, const DeclaredRepository& declared,
                                Loopback loopback = Loopback::two_names);

/// The repositories of an effective POM, then Central and those that the settings add, with mirrors applied.
/// `model` must be interpolated.
Repositories project_repositories(const Configuration& config, const Declarations& model);

/// A repository that a dependency's POM declares, with its mirror applied.
RemoteRepository dependency_repository(const Configuration& config, const DeclaredRepository& declared);

/// Adds a repository that a dependency's POM declares. It never replaces one with the same id. But if both have the
/// same mirror, their policies are merged.
void aggregate(std::vector<RemoteRepository>& repositories, RemoteRepository applied);

}  // namespace m2doctor
