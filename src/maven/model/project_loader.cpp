#include "maven/model/project_loader.hpp"

#include <fmt/format.h>

#include "maven/model/model_builder.hpp"
#include "maven/resolver/resolver.hpp"
#include "maven/settings/project_repositories.hpp"

namespace m2doctor::maven {
namespace {

/// Takes any copy of a parent that is in the local repository, even one that Maven would first check with a remote
/// repository. Problems become notes.
class LenientResolver final : public ModelResolver {
 public:
  LenientResolver(const Configuration& config, Time now) : config_(config), now_(now) {}

  os::NativePath resolve_pom(const Artifact& pom, const RepositoryList* repositories,
                             const RequestTrace& /*trace*/) override {
    Configuration lenient{.release = config_.release, .local = config_.local, .offline = Location{}};
    lenient.local.simple = true;
    lenient.local.normalizes_snapshots = false;
    lenient.properties.set("aether.remoteRepositoryFilter.prefixes", {"false"});
    lenient.properties.set("aether.remoteRepositoryFilter.groupId", {"false"});
    if (!path_of(pom).stays_below()) throw UnresolvableModel{};
    os::NativePath file = resolve(pom, *repositories, lenient, files(), now_).file;
    if (file.empty()) throw UnresolvableModel{};
    return file;
  }
  [[nodiscard]] const Files& files() const override { return disk(); }

  void report_invalid(const Diagnostic& problem) override { notes.push_back(problem); }
  void report_undecided(const Profile& profile, const Diagnostic& warning) override {
    if (profile.declared.has_repositories()) notes.push_back(warning);
  }
  void report_ignored(const UnresolvableModel& /*bom*/) override {}

  std::vector<Diagnostic> notes;

 private:
  const Configuration& config_;
  Time now_;
};

Repositories repositories_of(const Model& model) {
  const Configuration& config = model.config;
  Repositories result = project_repositories(config, model.repositories());
  const auto add_profile = [&](const Profile& profile) {
    const auto* layer = find_by(model.layers, &Model::Layer::profile, &profile);
    if (layer != nullptr) return result.active_profiles.push_back({profile.id, {layer->reason}});
    for (const auto& each : profile.declared.repositories)
      result.inactive.push_back({profile.id, apply_settings(config, each.interpolated(model.interpolator()))});
  };
  std::ranges::for_each(config.build.settings.profiles, add_profile);
  for (auto pom = model.lineage.rbegin(); pom != model.lineage.rend(); ++pom)
    std::ranges::for_each((*pom)->profiles, add_profile);
  return result;
}

/// With an empty `file`, this uses a POM that declares nothing, as Maven does outside a project.
Repositories load_repositories(const Configuration& config, const os::NativePath& file, LenientResolver& resolver) {
  static const Pom standalone{.model_version = "4.0.0", .own = {"org.apache.maven", "standalone-pom", "1", "pom"}};
  RepositoryLists lists(config);
  PomCache dependency_poms(resolver.files(), {config.release->xml_parser});
  ModelBuilder builder(config, resolver, lists, dependency_poms);
  Model& model = builder.create_module(
      file.empty() ? standalone : builder.project_poms().read(file, ProjectPoms::Strict::yes), config.project.parent());
  try {
    builder.inherit_module(model);
  } catch (const UnresolvableModel&) {
    const Pom::Parent& parent = *model.lineage.back()->parent;
    resolver.notes.push_back({fmt::format("the parent `{}` is not on this machine, so its repositories are not known",
                                          to_string(parent.artifact)),
                              parent.location});
  }
  return repositories_of(model);
}

}  // namespace
}  // namespace m2doctor::maven

namespace m2doctor {

Configuration load_configuration(const MavenInvocation& invocation, const Installation& installation,
                                 const Release& release, const Overrides& overrides) {
  Configuration config = read_configuration(invocation, installation, release, overrides);
  maven::LenientResolver resolver(config, invocation.host.now);
  try {
    config.repositories = maven::load_repositories(config, config.project, resolver);
  } catch (const Error& error) {
    // If the settings are the cause, this throws again.
    config.repositories = maven::load_repositories(config, {}, resolver);
    config.project_fault = error.diagnostic();
  }
  remove_duplicates(resolver.notes, [](const Diagnostic& note) { return note.message + to_string(note.where); });
  append(config.notes, std::move(resolver.notes));
  return config;
}

Repositories repositories_without_project(const Configuration& config) {
  maven::LenientResolver resolver(config, {});
  return maven::load_repositories(config, {}, resolver);
}

}  // namespace m2doctor
