#include "resolver/filters.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/path.hpp"
#include "resolver/filter_rules.hpp"
#include "resolver/local_manager.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view by_prefix = "prefixes";
constexpr std::string_view by_group = "groupId";

std::string key_of(std::string_view filter, std::string_view rest = {}) {
  return fmt::format("aether.remoteRepositoryFilter.{}{}{}", filter, rest.empty() ? "" : ".", rest);
}

bool is_on(const Session& session, std::string_view filter) {
  const PropertySet& properties = session.config.properties;
  return session.release().has_filters && properties.flag({key_of(filter)}, session.release().filters_by_default) &&
         !properties.flag({key_of(filter, "skipped")}, false);
}

}  // namespace

Filters::Filters(Session& session)
    : session_(session),
      prefixes_on_(is_on(session, by_prefix)),
      groups_on_(is_on(session, by_group) && !session.config.properties.flag({key_of(by_group, "record")}, false)) {}

bool Filters::option(std::string_view filter, std::string_view name, const RemoteRepository& repository,
                     bool if_unset) const {
  return session_.config.properties.flag(
      {key_of(filter, fmt::format("{}.{}", name, repository.id)), key_of(filter, name)}, if_unset);
}

bool Filters::applies_to(std::string_view filter, const RemoteRepository& repository) const {
  const PropertySet& properties = session_.config.properties;
  return !session_.release().filters_by_default ||
         (properties.flag({key_of(filter, repository.id), key_of(filter, "*")}, true) &&
          !properties.flag({key_of(filter, "skipped." + repository.id), key_of(filter, "skipped.*")}, false));
}

std::string Filters::rule_file(std::string_view filter, const RemoteRepository& repository) const {
  const Configuration& config = session_.config;
  KeyFunction function = session_.release().resolver_2_keys ? KeyFunction::nid : KeyFunction::raw;
  if (const auto* named = config.properties.find(key_of("repositoryKeyFunction"));
      named != nullptr && function != KeyFunction::raw) {
    function = parse_key_function(named->value, named->place);
  }
  const auto folder = config.properties.value(key_of(filter, "basedir")).value_or(".remoteRepositoryFilters");
  return fmt::format("{}/{}-{}.txt", absolute_path(config.local.roots.front(), folder), filter,
                     repository_key(repository, function));
}

/// The cached copy of the repository's own list, which is taken to hold even when Maven is due to refresh it.
std::optional<std::string> Filters::served_prefixes_file(const RemoteRepository& repository) const {
  const bool fetched = session_.release().filters_by_default &&
                       option(by_prefix, "resolvePrefixFiles", repository, true) &&
                       (repository.mirrored.empty() || option(by_prefix, "useMirroredRepositories", repository, false));
  if (!fetched || (!repository.releases.enabled && !repository.snapshots.enabled)) return std::nullopt;
  const std::string relative =
      fmt::format("{}/prefixes-{}.txt", parent_of(metadata_path(session_, ".meta", &repository)),
                  repository_key(repository, session_.config.local.metadata_key));
  return find_in_roots(session_, relative);
}

Filters::Prefixes& Filters::prefixes_of(const RemoteRepository& repository) {
  const auto [entry, is_new] = prefixes_.try_emplace(repository.id);
  Prefixes& prefixes = entry->second;
  if (!is_new) return prefixes;
  prefixes.file = rule_file(by_prefix, repository);
  if (!session_.files.exists(prefixes.file)) {
    prefixes.file = served_prefixes_file(repository).value_or(prefixes.file);
    prefixes.unverified = !session_.config.offline && option(by_prefix, "verifyDenied", repository, true);
  }
  prefixes.entries = session_.files.prefixes(prefixes.file, session_.release().filters_by_default);
  return prefixes;
}

bool Filters::allow_without_rules(std::string_view filter, const RemoteRepository& repository,
                                  const std::string& file) {
  if (!session_.release().filters_by_default || option(filter, "noInputOutcome", repository, true)) return true;
  session_.add({Reason::filtered,
                repository.id,
                fmt::format("not asked: the {} filter has no rules for it", filter),
                {{file}, key_of(filter, "noInputOutcome")}});
  return false;
}

bool Filters::allow_group(const RemoteRepository& repository, std::string_view group) {
  if (!groups_on_ || !applies_to(by_group, repository)) return true;
  const std::string file = rule_file(by_group, repository);
  const auto text = session_.files.read(file);
  if (!text) return allow_without_rules(by_group, repository, file);
  if (group_rules_allow(*text, group, session_.release().filters_by_default)) return true;
  session_.add({Reason::filtered,
                repository.id,
                fmt::format("not asked: the groupId filter does not allow {}", group),
                {{file}}});
  return false;
}

bool Filters::allow_path(const RemoteRepository& repository, const std::string& path) {
  if (!prefixes_on_ || !applies_to(by_prefix, repository) || repository.layout != "default") return true;
  Prefixes& prefixes = prefixes_of(repository);
  if (!prefixes.entries) return allow_without_rules(by_prefix, repository, prefixes.file);
  if (prefixes_allow(*prefixes.entries, path, session_.release().any_prefix_allows)) return true;
  if (std::exchange(prefixes.unverified, false)) {
    session_.ask(repository, "HEAD", path,
                 {Reason::filter_verified,
                  repository.id,
                  "its prefixes file rules this out, which Maven checks once with the server",
                  {{prefixes.file}}});
  } else {
    session_.add({Reason::filtered, repository.id, "not asked: its prefixes file rules this out", {{prefixes.file}}});
  }
  return false;
}

bool Filters::allow(const RemoteRepository& repository, std::string_view group, const std::string& path) {
  // Each filter is consulted, whatever the other says.
  const bool group_allowed = allow_group(repository, group);
  return allow_path(repository, path) && group_allowed;
}

}  // namespace m2doctor
