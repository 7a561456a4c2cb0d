#include "maven/model/repository_lists.hpp"

#include <fmt/format.h>

#include "maven/settings/project_repositories.hpp"

namespace m2doctor::maven {
namespace {

std::string signature_of(const RepositoryList& repositories) {
  std::string text;
  for (const auto& each : repositories) {
    text += fmt::format("{}\n{}\n{}\n{}{}\n{}{}({})", each.id, each.url, each.layout, each.releases.enabled,
                        each.releases.update.word, each.snapshots.enabled, each.snapshots.update.word,
                        signature_of(each.mirrored));
  }
  return text;
}

std::string signature_of(const DeclaredRepositories& declared) {
  std::string text;
  for (const auto& each : declared) {
    for (const auto* part : {&each.id, &each.url, &each.layout, &each.releases.enabled, &each.releases.update,
                             &each.snapshots.enabled, &each.snapshots.update}) {
      text.append(*part) += '\0';
    }
  }
  return text;
}

}  // namespace

const RepositoryList* RepositoryLists::intern(RepositoryList repositories) {
  const auto [entry, is_new] = lists_.try_emplace(signature_of(repositories));
  if (is_new) entry->second = std::move(repositories);
  return &entry->second;
}

ProjectRepositories RepositoryLists::of_project(const Declarations& model) {
  Repositories all = project_repositories(config_, model);
  return {intern(std::move(all.for_dependencies)), intern(std::move(all.for_plugins))};
}

const RepositoryList* RepositoryLists::extended(const RepositoryList* repositories,
                                                const DeclaredRepositories& declared) {
  if (declared.empty() || config_.build.flags.find(MavenFlag::ignore_transitive_repositories) != nullptr)
    return repositories;
  const RepositoryList*& known = extensions_[{repositories, signature_of(declared)}];
  if (known != nullptr) return known;
  RepositoryList longer = *repositories;
  for (const auto& each : declared) {
    const bool is_unusable =
        each.url.empty() || (config_.release->skips_uninterpolated_repositories && has(each.id + each.url, "${"));
    if (!is_unusable) aggregate(longer, dependency_repository(config_, each));
  }
  known = intern(std::move(longer));
  return known;
}

const RepositoryList* RepositorySearch::repositories(const Model& model) const {
  return repositories_ != nullptr ? repositories_ : lists_->of_project(model.repositories()).for_dependencies;
}

void RepositorySearch::add(const DeclaredRepositories& declared) {
  if (last_ == nullptr) {
    repositories_ = lists_->extended(repositories_, declared);
  } else if (!declared.empty()) {
    first_ = lists_->extended(first_, declared);
    RepositoryList both = *first_;
    for (const auto& each : *last_) aggregate(both, each);
    repositories_ = lists_->intern(std::move(both));
  }
}

void RepositorySearch::add_declared(const Model& model) {
  if (repositories_ == nullptr) return;
  DeclaredRepositories added = model.repositories().repositories;
  std::erase_if(added, [&](const auto& each) { return contains(declared_ids_, each.id); });
  for (const auto& each : added) declared_ids_.push_back(each.id);
  add(added);
}

RepositorySearch RepositorySearch::for_imports(const Model& model) const {
  const DeclaredRepositories declared = model.repositories().repositories;
  const auto without_declared = [&](const RepositoryList* list) {
    if (list == nullptr || declared.empty()) return list;
    return lists_->intern(
        copy_where(*list, [&](const auto& each) { return !contains_by(declared, &DeclaredRepository::id, each.id); }));
  };
  RepositorySearch search = *this;
  if (repositories_ == nullptr) {
    search.repositories_ = repositories(model);
  } else {
    search.repositories_ = without_declared(repositories_);
    search.first_ = without_declared(first_);
    search.add(declared);
  }
  if (model.config.release->imports_prefer_declared_repositories && last_ == nullptr) {
    const bool keeps_order = !model.is_module() && !declared.empty();
    search.first_ = keeps_order ? search.repositories_ : lists_->extended(lists_->intern({}), declared);
    search.last_ = search.repositories_;
  }
  for (const auto& each : declared) add_once(search.declared_ids_, each.id);
  return search;
}

}  // namespace m2doctor::maven
