#pragma once

#include <vector>

#include "config/settings.hpp"

// From the repositories that were declared to those that Maven talks to.
namespace m2doctor {

/// The repository, or the mirror that stands in for it, with the credentials and proxy that apply.
RemoteRepository route(const RemoteRepository& repository, const Settings& settings, const Release& release);

/// Routes the model's repositories, and merges those that end up behind one id. The `fallback` ones, which come
/// straight from the settings, are only added under ids that are still missing.
std::vector<RemoteRepository> effective_repositories(const std::vector<RemoteRepository>& model,
                                                     const std::vector<RemoteRepository>& fallback,
                                                     const Settings& settings, const Release& release);

/// Adds a repository that a dependency's POM declares. It never replaces one with its id, but a mirror that they
/// share takes on its policies.
void aggregate(std::vector<RemoteRepository>& repositories, RemoteRepository routed);

/// Takes the credentials from each repository whose scheme, host and port the settings do not tie to its id, by a
/// `trusted` repository, a mirror or `<repositoryOrigins>`. `scope` is `maven.repository.credentialScope`.
void withhold_credentials(std::vector<RemoteRepository>& repositories, const std::vector<RemoteRepository>& trusted,
                          const Settings& settings, std::string_view scope);

}  // namespace m2doctor
