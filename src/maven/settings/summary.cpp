#include "maven/settings/summary.hpp"

#include <fmt/format.h>

#include <array>

#include "base/display.hpp"
#include "maven/format/url.hpp"

namespace m2doctor {
namespace {

constexpr std::array resolver_keys{"aether.enhancedLocalRepository.",
                                   "aether.lrm.",
                                   "aether.priority.",
                                   "aether.offline.",
                                   "aether.remoteRepositoryFilter.",
                                   "aether.system.",
                                   "aether.artifactResolver.",
                                   "maven.repo.local.",
                                   "maven.legacyLocalRepo"};

std::string describe(const RemoteRepository& repository) {
  Strings notes;
  if (repository.releases.enabled) notes.push_back("releases " + repository.releases.update.word);
  if (repository.snapshots.enabled) notes.push_back("snapshots " + repository.snapshots.update.word);
  if (notes.empty()) notes.emplace_back("disabled");
  if (repository.blocked) notes = {"blocked"};
  const Strings mirrored = map_each(repository.mirrored, &RemoteRepository::id);
  if (!mirrored.empty()) notes.push_back("mirror of " + listed(mirrored));
  if (repository.credentials != "") notes.emplace_back("credentials");
  if (repository.proxy) notes.push_back("proxy " + repository.proxy->address);
  return fmt::format("{} {} ({})", repository.id, display_url(repository.url), join(notes, ", "));
}

std::string describe_layout(const LocalOptions& local) {
  if (local.simple) return "flat, with the simple manager";
  if (!local.layout.split) return "flat";
  return fmt::format("split: installs go to {}, downloads to {}", local.layout.installed(Nature::releases),
                     local.layout.cached(Nature::releases, "ID"));
}

}  // namespace

std::string describe_version(const Installation& installation) {
  const auto rules = installation.release().name;
  return installation.version == rules ? installation.version
                                       : fmt::format("{}, by the rules of {}", installation.version, rules);
}

std::vector<SummaryLine> summarize(const Configuration& config, const Installation& installation) {
  std::vector<SummaryLine> lines{{"maven", describe_version(installation), installation.chosen_by},
                                 {"local", config.local_repository.str(), config.local_repository_source},
                                 {"layout", describe_layout(config.local)}};
  for (const auto& file : config.settings_files) lines.push_back({"settings", file.str()});
  if (!config.project.empty()) lines.push_back({"project", config.project.str()});
  if (config.offline) lines.push_back({"offline", "true", *config.offline});
  if (const auto& forced = config.artifact_updates)
    lines.push_back({"artifact updates", forced->policy.word, {forced->flag}});
  if (const auto& forced = config.metadata_updates)
    lines.push_back({"metadata updates", forced->policy.word, {forced->flag}});
  const Repositories& repositories = config.repositories;
  for (const auto& profile : repositories.active_profiles)
    lines.push_back({"profile", profile.value, profile.location});
  for (const auto& each : repositories.for_dependencies) lines.push_back({"repository", describe(each), each.location});
  for (const auto& each : repositories.for_plugins) {
    const auto is_same = [&](const RemoteRepository& other) { return other.id == each.id && other.url == each.url; };
    if (std::ranges::none_of(repositories.for_dependencies, is_same))
      lines.push_back({"plugin repository", describe(each), each.location});
  }
  for (const auto& group : config.build.settings.plugin_groups)
    lines.push_back({"plugin group", group.value, group.location});
  for (const auto& [key, setting] : config.properties) {
    if (starts_with_any(key, resolver_keys))
      lines.push_back({"property", fmt::format("{}={}", key, mask_passwords(setting.value)), setting.location});
  }
  return lines;
}

}  // namespace m2doctor
