#include "maven/settings/configuration.hpp"

#include <fmt/format.h>

#include "maven/launcher/invocation.hpp"
#include "os/file.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view central_key = "maven.repo.central";

/// Java's `GMT+2` is east of Greenwich, but for POSIX it is west.
std::string to_posix_zone(std::string_view zone) {
  std::string_view offset = zone;
  if (!strip_prefix(offset, "GMT+") && !strip_prefix(offset, "GMT-")) return std::string(zone);
  const bool compact = all_digits(offset) && offset.size() > 2;
  const auto hours = offset.substr(0, compact ? offset.size() - 2 : offset.size());
  return fmt::format("GMT{}{}{}{}", zone[3] == '+' ? '-' : '+', hours, compact ? ":" : "", offset.substr(hours.size()));
}

/// Each step needs those before it. The order is that of Maven's `MavenCli`.
class ConfigurationReader {
 public:
  ConfigurationReader(const MavenInvocation& invocation, const Installation& installation, const Release& release,
                      const Overrides& overrides)
      : invocation_(invocation),
        installation_(installation),
        release_(release),
        overrides_(overrides),
        flags_(effective_flags(invocation, release)),
        system_(system_properties(invocation, release)) {}

  Configuration load() {
    config_.release = &release_;
    config_.notes = invocation_.notes;
    read_properties();
    read_settings();
    find_project();
    choose_profiles();
    choose_local_repository();
    read_resolver_properties();
    read_update_flags();
    config_.build = {installation_,      flags_,           std::move(settings_), std::move(profiles_),
                     std::move(system_), std::move(user_), central_url(),        invocation_.base_directory};
    return std::move(config_);
  }

 private:
  [[nodiscard]] os::NativePath absolute(std::string_view path, bool normalizes = true) const {
    const os::NativePath& base = invocation_.host.working_directory;
    return normalizes ? base.resolve(path) : os::resolve_path(base, path);
  }

  [[nodiscard]] Interpolator interpolator_over(const PropertySet& properties) const {
    return {[&properties](std::string_view name) { return properties.value(name); },
            release_.has_interpolation_operators};
  }

  void read_properties() {
    const Location project{"the project"};
    if (!installation_.home.empty()) system_.set("maven.home", {installation_.home.str(), installation_.chosen_by});
    system_.set("maven.version", {installation_.version, installation_.chosen_by});
    if (const auto zone = system_.value("user.timezone")) config_.time_zone = to_posix_zone(*zone);
    PropertySet known = system_;
    known.set("session.topDirectory", {invocation_.top_directory.str(), project});
    known.set("session.rootDirectory", {invocation_.base_directory.str(), project});
    const PropertySet defined = flags_.defined();
    if (release_.reads_properties_files) {
      system_.overlay(read_properties_files(PropertiesFile::system, installation_.home, known));
      known.overlay(system_);
      user_ = read_properties_files(PropertiesFile::user, installation_.home, known);
      system_.overlay(known);
    }
    known.overlay(defined);
    const Interpolator expand = interpolator_over(known);
    for (const auto& [key, setting] : defined) {
      user_.set(key, {release_.expands_command_line ? expand(setting.value, setting.location) : setting.value,
                      setting.location});
    }
    if (system_.find(central_key) == nullptr) {
      const auto* moved = release_.central_is_a_property ? system_.find("env.MAVEN_REPO_CENTRAL") : nullptr;
      system_.set(std::string(central_key), moved != nullptr ? *moved : Setting{default_central_url(), {"built in"}});
    }
    all_ = system_;
    all_.overlay(user_);
    config_.home = absolute(all_.find("user.home")->value, release_.normalizes_repository_path);
  }

  [[nodiscard]] std::string default_central_url() const {
    return installation_.central_url.empty() ? std::string(unknown_central_url) : installation_.central_url;
  }

  /// The file that a flag names, which must exist; else the one in Maven 4's property `key`; else `usual`.
  [[nodiscard]] os::NativePath settings_file(MavenFlag flag, std::string_view key, const os::NativePath& usual) const {
    if (const auto* named = flags_.find(flag)) {
      if (auto file = absolute(named->value, release_.normalizes_settings_path); os::is_file(file)) return file;
      throw Error(
          {.message = fmt::format("the settings file `{}` does not exist", named->value), .where = named->location});
    }
    const auto configured = release_.has_path_properties ? all_.value(key) : std::nullopt;
    return configured ? absolute(*configured) : usual;
  }

  void add_settings_file(const os::NativePath& file, SettingsScope scope) {
    const auto bytes = os::read_file(file);
    if (!bytes) return;
    Settings read = parse_settings(*bytes, file, scope, release_, interpolator_over(all_));
    if (scope == SettingsScope::user) settings_.offline = read.offline;
    settings_.add_defaults(read, release_);
    config_.settings_files.push_back(file);
  }

  void read_settings() {
    const os::NativePath user = config_.home / ".m2/settings.xml";
    add_settings_file(settings_file(MavenFlag::settings, "maven.user.settings", user), SettingsScope::user);
    if (release_.reads_project_settings) {
      add_settings_file(settings_file(MavenFlag::project_settings, "maven.project.settings", {}),
                        SettingsScope::project);
    }
    const os::NativePath global =
        installation_.home.empty() ? os::NativePath() : installation_.home / "conf/settings.xml";
    add_settings_file(settings_file(MavenFlag::global_settings, "maven.installation.settings", global),
                      SettingsScope::global);

    // For a Maven version that is not the installed one, assume its default global settings.
    const bool is_installed = !global.empty() && &nearest_release(installation_.home_version) == &release_;
    if (!is_installed && flags_.find(MavenFlag::global_settings) == nullptr)
      settings_.add_defaults(default_global_settings(release_), release_);
    settings_.drop_repeated_ids();
  }

  void find_project() {
    const auto* named = flags_.find(MavenFlag::file);
    os::NativePath pom = absolute(named == nullptr ? "" : named->value);
    if (os::is_directory(pom)) pom = pom / "pom.xml";
    if (os::is_file(pom)) {
      config_.project = pom;
    } else if (named != nullptr) {
      throw Error({.message = fmt::format("the POM `{}` does not exist", pom), .where = named->location});
    }
  }

  void choose_profiles() {
    profiles_.activated = settings_.active_profiles;
    for (const auto& option : flags_.all(MavenFlag::profiles)) profiles_.add(option);
  }

  /// The path as it is written, which may be relative.
  Setting find_local_repository() {
    if (overrides_.repository) return {*overrides_.repository, {"--repo"}};
    if (const auto* property = all_.find("maven.repo.local")) return *property;
    if (const auto& setting = settings_.local_repository) {
      return {release_.local_repository_starts_at_home ? config_.home.resolve(setting->value).str() : setting->value,
              setting->location};
    }
    compare_homes();
    const auto folder = release_.has_path_properties ? all_.value("maven.user.conf") : std::nullopt;
    return {((folder ? os::NativePath(*folder) : config_.home / ".m2") / "repository").str(), {"Maven's default"}};
  }

  void choose_local_repository() {
    const auto [path, source] = find_local_repository();
    if (path.empty()) throw UsageError({.message = "the local repository's path is empty", .where = source});
    config_.local_repository = absolute(path, release_.normalizes_repository_path && !overrides_.repository);
    config_.local_repository_source = source;
  }

  void compare_homes() {
    const os::NativePath shell_home(invocation_.host.variable("HOME"));
    const auto real = [&](const os::NativePath& path) { return os::real_path(path).value_or(absolute(path)); };
    if (shell_home.empty() || real(shell_home) == real(config_.home)) return;
    const bool is_explicit = all_.value("user.home") != invocation_.host.account_home.str() ||
                             user_.find("user.home") != nullptr ||
                             jvm_definitions(invocation_, release_).find("user.home") != nullptr;
    if (is_explicit) return;
    config_.home_warning = {
        .message = fmt::format("HOME is `{}`, but Java's home, where Maven looks, is `{}`", shell_home, config_.home),
        .fix = fmt::format("name the repository that you mean, such as `--repo {}`",
                           os::shell_quoted(shell_home / ".m2/repository"))};
  }

  void read_resolver_properties() {
    for (const auto& profile : settings_.profiles) {
      const bool named = profiles_.activation_of(profile) != nullptr;
      const bool by_default = profile.activation.by_default && !profiles_.deactivates(profile);
      const bool is_passed = named ? release_.profile_properties != ProfileProperties::none
                                   : by_default && release_.profile_properties == ProfileProperties::named_or_default;
      if (is_passed) config_.properties.overlay(profile.declared.properties);
    }
    config_.properties.overlay(all_);
    if (const auto* flag = flags_.find(MavenFlag::legacy_manager)) {
      config_.properties.set("maven.legacyLocalRepo", {"true", flag->location});
    }
    config_.local =
        read_local_options(config_.properties, release_, config_.local_repository, invocation_.host.working_directory);
  }

  [[nodiscard]] std::optional<ForcedPolicy> separate_policy(MavenFlag always, const char* always_name, MavenFlag named,
                                                            const char* named_name) const {
    if (!release_.has_separate_update_flags) return std::nullopt;
    if (flags_.find(always) != nullptr) return ForcedPolicy{{"always"}, always_name};
    const auto* policy = flags_.find(named);
    return policy == nullptr ? std::nullopt : std::optional(ForcedPolicy{{policy->value}, named_name});
  }

  void read_update_flags() {
    using enum MavenFlag;
    const auto* offline_flag = flags_.find(offline);
    config_.offline = offline_flag != nullptr ? offline_flag->location : settings_.offline;
    config_.artifact_updates = separate_policy(update_artifacts, "-UA", artifact_policy, "--artifacts-update-policy");
    config_.metadata_updates = separate_policy(update_metadata, "-UM", metadata_policy, "--metadata-update-policy");
    if (!config_.artifact_updates && !config_.metadata_updates) {
      if (flags_.find(update) != nullptr) config_.artifact_updates = {{"always"}, "-U"};
      if (flags_.find(no_update) != nullptr) config_.artifact_updates = {{"never"}, "-nsu"};
      config_.metadata_updates = config_.artifact_updates;
    }
    if (const auto* flag = release_.has_cache_not_found_flag ? flags_.find(cache_not_found) : nullptr) {
      config_.caches_not_found = equal_ignoring_case(flag->value, "true");
    }
    config_.caches_transfer_errors = overrides_.embedded;
  }

  [[nodiscard]] std::string central_url() const {
    const auto moved =
        release_.central_is_a_property && release_.has_central_in_super_pom ? all_.value(central_key) : std::nullopt;
    return moved.value_or(default_central_url());
  }

  const MavenInvocation& invocation_;
  const Installation& installation_;
  const Release& release_;
  const Overrides& overrides_;
  MavenFlags flags_;
  PropertySet system_, user_, all_;
  Settings settings_;
  ProfileChoices profiles_;
  Configuration config_;
};

}  // namespace

bool Configuration::accepts(const RepositoryKey& origin) const {
  const auto is_origin = [&](const RemoteRepository& each) { return local.accepts_key(to_string(origin), each); };
  return origin.id.empty() || local.simple || repositories.any_in_use(is_origin);
}

std::vector<RemoteRepository> Repositories::in_use() const {
  auto all = for_dependencies;
  append(all, for_plugins);
  return all;
}

std::optional<std::string> BuildSetup::property(std::string_view name) const {
  return (user.find(name) != nullptr ? user : system).value(name);
}

Configuration read_configuration(const MavenInvocation& invocation, const Installation& installation,
                                 const Release& release, const Overrides& overrides) {
  return ConfigurationReader(invocation, installation, release, overrides).load();
}

}  // namespace m2doctor
