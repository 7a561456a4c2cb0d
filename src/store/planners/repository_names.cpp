#include "store/planners/repository_names.hpp"

namespace m2doctor {

RepositoryNames::RepositoryNames(const Configuration& config, std::vector<RepositoryKey> seen)
    : configured_(config.repositories.in_use()), seen_(std::move(seen)) {
  for (const auto& each : config.repositories.inactive) configured_.push_back(each.repository);
}

Strings RepositoryNames::keys_for(const RepositoryKey& key, KeyFunction function) const {
  if (function == KeyFunction::raw || function == KeyFunction::nid) return {repository_key({.id = key.id}, function)};
  const auto* repository = configured(key.id);
  if (!key.hash.empty() && function != KeyFunction::hurl) return {to_string(key)};
  if (repository != nullptr && repository->url != unknown_central_url) return {repository_key(*repository, function)};
  Strings keys;
  for (const auto& each : seen_) {
    if (each.id == key.id && !each.hash.empty()) keys.push_back(to_string(each));
  }
  return keys;
}

}  // namespace m2doctor
