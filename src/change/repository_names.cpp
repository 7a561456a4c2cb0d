#include "change/repository_names.hpp"

namespace m2doctor {

RepositoryNames::RepositoryNames(const Configuration& config, std::vector<RepositoryKey> seen)
    : configured_(config.repositories.in_use()), seen_(std::move(seen)) {
  for (const auto& dormant : config.repositories.dormant) configured_.push_back(dormant.repository);
}

const RemoteRepository* RepositoryNames::configured(std::string_view id) const {
  const auto found = std::ranges::find(configured_, id, &RemoteRepository::id);
  return found == configured_.end() ? nullptr : &*found;
}

Strings RepositoryNames::spell(const RepositoryKey& key, KeyFunction function) const {
  if (function == KeyFunction::raw || function == KeyFunction::nid) return {repository_key({.id = key.id}, function)};
  const auto* repository = configured(key.id);
  if (!key.hash.empty() && function != KeyFunction::hurl) return {to_string(key)};
  if (repository != nullptr && repository->url != unknown_central_url) return {repository_key(*repository, function)};
  Strings spellings;
  for (const auto& each : seen_) {
    if (each.id == key.id && !each.hash.empty()) spellings.push_back(to_string(each));
  }
  return spellings;
}

}  // namespace m2doctor
