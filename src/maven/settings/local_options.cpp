#include "maven/settings/local_options.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "maven/format/tracking.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view resolver_1_prefix = "aether.enhancedLocalRepository.";
constexpr std::string_view resolver_2_prefix = "aether.lrm.enhanced.";

Strings spellings_of(std::string_view name, const Release& release) {
  Strings keys;
  if (release.reads_lrm_properties) keys.push_back(fmt::format("{}{}", resolver_2_prefix, name));
  if (name != "trackingFilename" || release.reads_old_tracking_name_key) {
    keys.push_back(fmt::format("{}{}", resolver_1_prefix, name));
  }
  return keys;
}

SplitLayout read_layout(const PropertySet& properties, const Release& release) {
  SplitLayout layout;
  const auto flag = [&](std::string_view name) { return properties.flag(spellings_of(name, release), false); };
  const auto prefix = [&]<typename Value>(std::string_view name, Value& value) {
    const auto* setting = properties.find_first(spellings_of(name, release));
    if (setting == nullptr) return;
    Strings segments = split(setting->value, '/');
    std::erase(segments, "");
    value = Value(join(segments, "/"));
  };
  layout.split = flag("split");
  for (const auto& [name, field] : split_layout_flags) layout.*field = flag(name);
  prefix("localPrefix", layout.local_prefix);
  prefix("remotePrefix", layout.remote_prefix);
  prefix("releasesPrefix", layout.releases_prefix);
  prefix("snapshotsPrefix", layout.snapshots_prefix);
  return layout;
}

double priority_of(std::string_view manager, double by_default, const PropertySet& properties) {
  const auto* setting = properties.find_first(
      {fmt::format("aether.priority.org.eclipse.aether.internal.impl.{}LocalRepositoryManagerFactory", manager),
       fmt::format("aether.priority.{}LocalRepositoryManagerFactory", manager),
       fmt::format("aether.priority.{}LocalRepositoryManager", manager)});
  if (setting == nullptr) return by_default;
  char* end = nullptr;
  const double priority = std::strtod(setting->value.c_str(), &end);
  return end == setting->value.c_str() ? by_default : priority;
}

bool uses_simple_manager(const PropertySet& properties, const Release& release) {
  if (release.has_legacy_manager_flag && properties.flag({"maven.legacyLocalRepo"}, false)) return true;
  const double simple = priority_of("Simple", 0, properties);
  // A priority of NaN disables a manager, and loses every comparison.
  return simple == simple && !(priority_of("Enhanced", 10, properties) >= simple);  // NOLINT(misc-redundant-expression)
}

void read_key_functions(const PropertySet& properties, const Release& release, LocalOptions& options) {
  Strings keys{"aether.system.repositoryKeyFunction"};
  if (release.hashes_ids) keys.insert(keys.begin(), "aether.system.trackingRepositoryKeyFunction");
  options.tracking_key = release.hashes_ids ? KeyFunction::nid_hurl : KeyFunction::nid;
  if (const auto* named = properties.find_first(keys))
    options.tracking_key = parse_key_function(named->value, named->location);
  options.accepts_any_hash =
      release.hashes_ids && (options.simple || properties.flag({"aether.lrm.enhanced.legacyLocalRepository"}, true));
  options.metadata_key = options.accepts_any_hash || options.simple ? KeyFunction::nid : options.tracking_key;
}

std::vector<os::NativePath> read_chain(const PropertySet& properties, const Release& release,
                                       const os::NativePath& root, const os::NativePath& working_directory) {
  std::vector<os::NativePath> roots;
  const auto add = [&](std::string_view key) {
    for (const auto& entry : split(properties.value(key).value_or(""), ',')) {
      if (trim(entry).empty()) continue;
      const bool in_home = entry.starts_with("~/");
      const std::string path = in_home ? properties.value("user.home").value_or("") + entry.substr(1) : entry;
      roots.push_back(release.normalizes_repository_path ? working_directory.resolve(path)
                                                         : os::resolve_path(working_directory, path));
    }
  };
  add("maven.repo.local.head");
  roots.push_back(root);
  add("maven.repo.local.tail");
  return roots;
}

}  // namespace

bool LocalOptions::accepts_key(std::string_view key, const RemoteRepository& repository) const {
  if (key == repository_key(repository, tracking_key)) return true;
  const std::string id = repository_key(repository, KeyFunction::nid);
  return accepts_any_hash && (key == id || parse_repository_key(key).id == id);
}

LocalOptions read_local_options(const PropertySet& properties, const Release& release, const os::NativePath& root,
                                const os::NativePath& working_directory) {
  LocalOptions options{
      .roots = release.chains ? read_chain(properties, release, root, working_directory) : std::vector{root},
      .tail_ignores_origins = properties.flag({"maven.repo.local.tail.ignoreAvailability"}, true),
      .simple = uses_simple_manager(properties, release),
      .checks_existence =
          release.checks_existence || properties.flag({"aether.artifactResolver.existenceCheckRelabel"}, false),
      .normalizes_snapshots = properties.flag({"aether.artifactResolver.snapshotNormalization"}, true)};
  if (release.has_repository_key_functions) read_key_functions(properties, release, options);
  if (options.simple) return options;

  if (release.splits) options.layout = read_layout(properties, release);
  options.verifies_real_path =
      release.verifies_real_path && properties.flag({"aether.lrm.enhanced.verifyRealPath"}, true);
  const auto* name = properties.find_first(spellings_of("trackingFilename", release));
  if (name != nullptr && !name->value.empty() && !has(name->value, "..") &&
      name->value.find_first_of("/\\") == std::string::npos) {
    options.tracking_file = name->value;
  }
  return options;
}

}  // namespace m2doctor
