#include "config/repositories.hpp"

#include <fmt/format.h>

#include "config/routing.hpp"

namespace m2doctor {
namespace {

using Kind = DeclaredRepositories Declarations::*;

Declarations built_in_central(const RepositorySources& sources) {
  DeclaredRepository central{
      .id = "central", .url = sources.central_url, .snapshots = {.enabled = "false"}, .place = {"built in"}};
  Declarations declared{{central}, {central}};
  // Maven 4 only falls back on a built-in Central when its settings have none, and then on the old one.
  if (sources.release.never_updates_central_plugins || sources.release.settings_4) {
    declared.plugin_repositories.front().releases.update = "never";
  }
  return declared;
}

class Collector {
 public:
  explicit Collector(RepositorySources sources) : sources_(std::move(sources)) {
    if (!sources_.release.settings_4) model_ = built_in_central(sources_);
  }

  Repositories collect(const Lineage& lineage) {
    const auto& poms = lineage.poms;
    if (!poms.empty()) sources_.activation.start_model(poms.front());
    const auto external = select(sources_.settings.profiles, ProfileSource::settings);
    sources_.activation.take_properties(external, sources_.user);

    if (!poms.empty()) sources_.activation.packaging = poms.front().own.extension;
    for (auto pom = poms.rbegin(); pom != poms.rend(); ++pom) {
      model_.overlay(pom->declared);
      if (auto& scope = sources_.activation.conditions; scope && &*pom == poms.data()) scope->inherited = {&model_};
      for (const auto& each : select(pom->profiles, ProfileSource::pom)) model_.overlay(each.profile->declared);
    }
    for (const auto& each : external) model_.overlay(each.profile->declared);

    result_.for_dependencies = effective(&Declarations::repositories);
    result_.for_plugins = effective(&Declarations::plugin_repositories);
    for (const auto* profile : inactive_) {
      for (const auto& repository : expanded(profile->declared.repositories)) {
        result_.dormant.push_back({profile->id, route(repository, sources_.settings, sources_.release)});
      }
    }
    return std::move(result_);
  }

  Repositories complete(const Declarations& model) {
    model_.overlay(model);
    return {effective(&Declarations::repositories), effective(&Declarations::plugin_repositories)};
  }

 private:
  std::vector<ActiveProfile> select(const std::vector<Profile>& profiles, ProfileSource source) {
    auto active = select_profiles(profiles, source, sources_.activation);
    for (const auto& each : active) result_.active_profiles.push_back({each.profile->id, {each.why}});
    for (const auto& profile : profiles) {
      if (std::ranges::count(active, &profile, &ActiveProfile::profile) != 0) continue;
      inactive_.push_back(&profile);
      note_if_undecided(profile);
    }
    return active;
  }

  void note_if_undecided(const Profile& profile) {
    if (profile.declared.repositories.empty() && profile.declared.plugin_repositories.empty()) return;
    if (const auto doubt = doubt_about(profile, sources_.activation)) result_.notes.push_back(doubt->diagnostic);
  }

  [[nodiscard]] std::optional<std::string> model_value(std::string_view name) const {
    const std::string& directory = sources_.activation.project_directory;
    if (!directory.empty() && (name == "basedir" || name == "project.basedir" || name == "pom.basedir"))
      return directory;
    if (!directory.empty() && name == "project.baseUri") return fmt::format("file://{}/", directory);
    if (name == "project.rootDirectory") return sources_.system.value("maven.multiModuleProjectDirectory");
    for (const auto* properties : {&sources_.user, &model_.properties, &sources_.system}) {
      if (auto value = properties->value(name)) return value;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<RemoteRepository> expanded(const DeclaredRepositories& declared,
                                                       bool layout_counts = true) const {
    const Interpolator expand{[this](std::string_view name) { return model_value(name); }, sources_.release.settings_4};
    std::vector<RemoteRepository> repositories;
    for (const auto& each : declared) {
      repositories.push_back(to_remote(each, expand));
      if (!layout_counts) repositories.back().layout = "default";
    }
    return repositories;
  }

  /// What the settings add apart from the model. `<activeProfiles>` counts here even against `-P !id`.
  [[nodiscard]] DeclaredRepositories from_settings(Kind kind) const {
    const Settings& settings = sources_.settings;
    DeclaredRepositories repositories = settings.declared.*kind;
    if (sources_.release.settings_4 && settings.declared.repositories.empty() &&
        settings.declared.plugin_repositories.empty()) {
      repositories = built_in_central(sources_).*kind;
    }
    auto profiles = settings.profiles;
    std::ranges::copy(settings.shadowed_profiles, std::back_inserter(profiles));
    for (const auto& profile : profiles) {
      if (std::ranges::count(settings.active_profiles, profile.id, &Setting::value) == 0) continue;
      for (const auto& repository : profile.declared.*kind) {
        const auto same = std::ranges::find(repositories, repository.id, &DeclaredRepository::id);
        if (same == repositories.end()) {
          repositories.push_back(repository);
        } else if (sources_.release.settings_4) {
          *same = repository;
        }
      }
    }
    if (!sources_.release.settings_4 && std::ranges::count(repositories, "central", &DeclaredRepository::id) == 0) {
      repositories.push_back((built_in_central(sources_).*kind).front());
    }
    return repositories;
  }

  [[nodiscard]] std::vector<RemoteRepository> effective(Kind kind) const {
    auto repositories = effective_repositories(
        expanded(model_.*kind, sources_.release.layout_counts_in_model),
        expanded(from_settings(kind), sources_.release.layout_counts_in_settings), sources_.settings, sources_.release);
    if (sources_.release.binds_credentials_to_origin) {
      auto trusted = expanded(from_settings(&Declarations::repositories));
      std::ranges::move(expanded(from_settings(&Declarations::plugin_repositories)), std::back_inserter(trusted));
      withhold_credentials(repositories, trusted, sources_.settings,
                           model_value("maven.repository.credentialScope").value_or("origin"));
    }
    return repositories;
  }

  RepositorySources sources_;
  Declarations model_;
  std::vector<const Profile*> inactive_;
  Repositories result_;
};

}  // namespace

std::vector<RemoteRepository> Repositories::in_use() const {
  auto all = for_dependencies;
  all.insert(all.end(), for_plugins.begin(), for_plugins.end());
  return all;
}

Repositories collect_repositories(RepositorySources sources, const Lineage& lineage) {
  return Collector(std::move(sources)).collect(lineage);
}

Repositories complete_repositories(RepositorySources sources, const Declarations& model) {
  return Collector(std::move(sources)).complete(model);
}

}  // namespace m2doctor
