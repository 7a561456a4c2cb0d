#include "project/remotes.hpp"

#include <fmt/format.h>

#include "config/routing.hpp"

namespace m2doctor::project {
namespace {

std::string signature_of(const Remotes& remotes) {
  std::string text;
  for (const auto& each : remotes) {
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

const Remotes* RemoteLists::intern(Remotes remotes) {
  const auto [entry, is_new] = lists_.try_emplace(signature_of(remotes));
  if (is_new) entry->second = std::move(remotes);
  return &entry->second;
}

RemoteLists::OfProject RemoteLists::of_project(const Declarations& model) {
  const BuildSetup& setup = config_.build;
  auto all =
      complete_repositories({*config_.release, setup.settings, {}, setup.system, setup.user, setup.central_url}, model);
  return {intern(std::move(all.for_dependencies)), intern(std::move(all.for_plugins))};
}

RemoteRepository RemoteLists::routed(const DeclaredRepository& declared) const {
  const Release& release = *config_.release;
  RemoteRepository remote = to_remote(declared, {[](std::string_view) { return std::nullopt; }});
  Remotes one{route(remote, config_.build.settings, release)};
  if (release.binds_credentials_to_origin) {
    withhold_credentials(one, {}, config_.build.settings,
                         config_.properties.value("maven.repository.credentialScope").value_or("origin"));
  }
  return one.front();
}

const Remotes* RemoteLists::extended(const Remotes* remotes, const DeclaredRepositories& declared) {
  if (declared.empty() || config_.build.flags.find(MavenFlag::ignore_transitive_repositories) != nullptr)
    return remotes;
  const Remotes*& known = extensions_[{remotes, signature_of(declared)}];
  if (known != nullptr) return known;
  Remotes longer = *remotes;
  for (const auto& each : declared) {
    const bool is_unusable = each.url.empty() || (config_.release->model_4 && has(each.id + each.url, "${"));
    if (!is_unusable) aggregate(longer, routed(each));
  }
  known = intern(std::move(longer));
  return known;
}

}  // namespace m2doctor::project
