#include "maven/resolver/update_check.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "maven/format/tracking.hpp"
#include "maven/format/url.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

/// What Resolver uses for a time that it cannot read: long ago, but not "never checked".
constexpr Time unknown_time{Duration{1}};

struct AppliedPolicy {
  UpdatePolicy policy;
  std::string words;
};

AppliedPolicy applied(const UpdatePolicy& own, const std::optional<ForcedPolicy>& forced) {
  if (forced) return {forced->policy, fmt::format("{} sets its updatePolicy to {}", forced->flag, forced->policy.word)};
  if (own.is_assumed) return {own, "only the log names this repository, so its updatePolicy is not known"};
  const bool unknown = !own.due_after(Time{}) && own.word != "never";
  return {own, unknown ? fmt::format("its updatePolicy `{}` is not valid, which Maven treats as never", own.word)
                       : "its updatePolicy is " + own.word};
}

const UpdatePolicy& metadata_policy(const Session& session, const RemoteRepository& repository, Scope scope) {
  const auto& [releases, snapshots] = std::tie(repository.releases, repository.snapshots);
  if (scope == Scope::releases || (scope == Scope::both && !snapshots.enabled)) return releases.update;
  if (scope == Scope::snapshots || !releases.enabled) return snapshots.update;
  const auto order = releases.update.period_in_minutes() <=> snapshots.update.period_in_minutes();
  const bool rarer_wins =
      session.release().rarer_policy_wins &&
      !session.config.properties.flag({"aether.remoteRepositoryManager.natureMergeWeakestUpdatePolicy"}, false);
  return (rarer_wins ? std::is_gt(order) : std::is_lt(order)) ? releases.update : snapshots.update;
}

/// The key under which Maven records the time of a transfer error. It has `*` for what we cannot know: the digest of
/// an encrypted password, or Central's URL.
std::string transfer_key(const RemoteRepository& repository) {
  const auto& proxy = repository.proxy;
  return fmt::format("{}{}@{}-{}-{}",
                     proxy ? fmt::format("{}@{}>", proxy->credentials.value_or("*"), proxy->address) : "",
                     repository.credentials.value_or("*"), repository.layout, repository.id,
                     repository.url == unknown_central_url ? "*" : with_trailing_slash(repository.url));
}

/// If Central's URL is not known, its entry is taken to be the newest that belongs to no other repository.
std::string url_in_last_updated(const Session& session, const RemoteRepository& repository, const Properties& entries) {
  if (repository.url != unknown_central_url) return with_trailing_slash(repository.url);
  const Repositories& all = session.config.repositories;
  Strings known_urls = map_each(all.in_use(), [](const auto& each) { return with_trailing_slash(each.url); });
  for (const auto& each : all.inactive) known_urls.push_back(with_trailing_slash(each.repository.url));
  Failure newest{.subject = repository.url};
  for (const auto& failure : failures_in(entries)) {
    if (!contains(known_urls, failure.subject) && failure.time >= newest.time) newest = failure;
  }
  return newest.subject;
}

/// What a `.lastUpdated` file or `resolver-status.properties` records about the last request for one file.
struct LastRequest {
  std::optional<std::string> error;  ///< Empty for "not found"; nothing after a success.
  Time time = unknown_time;
  Evidence evidence;
};

LastRequest last_request(const Properties& entries, const os::NativePath& file, const std::string& data_key,
                         const std::string& error_key) {
  LastRequest last;
  if (const auto* error = entries.find(data_key + ".error"))
    last = {error->value, unknown_time, {{file.str(), error->line}, error->key}};
  const std::string time_key =
      fmt::format("{}{}", last.error.value_or("").empty() ? data_key : error_key, last_updated_suffix);
  for (const auto& entry : entries.entries()) {
    if (!matches_wildcard(time_key, entry.key)) continue;
    last.time = from_milliseconds(parse_integer(entry.value).value_or(to_milliseconds(unknown_time)));
    // A transfer key holds a digest of the password, so the error's key is shown in its place.
    if (!last.error) last.evidence = {{file.str(), entry.line}, entry.key};
  }
  last.evidence.key = mask_passwords(last.evidence.key);
  return last;
}

std::string describe_last_request(const LastRequest& last, Time now) {
  const std::string when = last.time <= unknown_time ? "at an unknown time" : os::format_when(last.time, now);
  if (!last.error) return "last checked " + when;
  if (last.error->empty()) return "\"not found\" was cached " + when;
  const std::string_view error = *last.error;
  const auto cause = error.find("): ");
  return fmt::format("the transfer failed {} ({})", when,
                     mask_passwords(error.substr(cause == std::string_view::npos ? 0 : cause + 3)).substr(0, 160));
}

UpdateCheck decide(const Session& session, const RemoteRepository& repository, const LastRequest& last,
                   const AppliedPolicy& policy, bool has_copy, bool caches_not_found) {
  if ((!last.error && !has_copy) || last.time == Time{}) {
    return {true, {Reason::never_asked, repository.id, "no earlier request is recorded"}};
  }
  const auto outcome = [&](bool required, Reason reason, std::string_view rule) {
    const auto text = fmt::format("{}; {}", describe_last_request(last, session.now), rule);
    const auto due = required ? std::nullopt : policy.policy.due_after(last.time);
    return UpdateCheck{required, {reason, repository.id, text, last.evidence, due, {}, last.time}};
  };
  const bool not_found = last.error && last.error->empty();
  if (policy.policy.is_due(last.time, session.now)) {
    return outcome(true, not_found ? Reason::not_found_expired : Reason::check_due, policy.words);
  }
  if (has_copy) return outcome(false, Reason::up_to_date, policy.words);
  if (not_found) {
    return caches_not_found ? outcome(false, Reason::not_found_cached, policy.words)
                            : outcome(true, Reason::not_found_retried, "-canf false ignores that");
  }
  return session.config.caches_transfer_errors
             ? outcome(false, Reason::transfer_error_cached, policy.words)
             : outcome(true, Reason::transfer_error_retried, "mvn retries a failed transfer in every run");
}

}  // namespace

UpdateCheck check_artifact(const Session& session, const RemoteRepository& repository, Nature nature,
                           const os::NativePath& file) {
  const Configuration& config = session.config;
  if (!config.caches_not_found && !config.caches_transfer_errors) {
    return {true, {Reason::not_found_retried, repository.id, "-canf false ignores any earlier failure"}};
  }
  const os::NativePath last_updated_file = file.with_suffix(last_updated_suffix);
  const Properties entries = session.read_properties(last_updated_file);
  const LastRequest last = last_request(entries, last_updated_file, url_in_last_updated(session, repository, entries),
                                        transfer_key(repository));
  const AppliedPolicy policy = applied(repository.policy(nature).update, config.artifact_updates);
  return decide(session, repository, last, policy, /*has_copy=*/false, config.caches_not_found);
}

UpdateCheck check_metadata(const Session& session, const RemoteRepository& repository, Scope scope,
                           const os::NativePath& file, const std::optional<os::NativePath>& installed) {
  const AppliedPolicy policy = applied(metadata_policy(session, repository, scope), session.config.metadata_updates);
  const auto install_time = installed ? session.files.modified(*installed) : std::nullopt;
  if (installed && install_time && *install_time != Time{} && !policy.policy.is_due(*install_time, session.now)) {
    const auto text = fmt::format("it was installed {}, which Maven treats as a check; {}",
                                  os::format_when(*install_time, session.now), policy.words);
    const Evidence evidence{{installed->str()}, "modification time"};
    const auto due = policy.policy.due_after(*install_time);
    return {false, {Reason::installed_recently, repository.id, text, evidence, due, {}, install_time}};
  }
  const os::NativePath status = file.parent() / status_file;
  const std::string name(file.name());
  const LastRequest last =
      last_request(session.read_properties(status), status, name, name + "/" + transfer_key(repository));
  return decide(session, repository, last, policy, session.files.exists(file), /*caches_not_found=*/true);
}

std::optional<Step> skipped_offline(const Session& session, const RemoteRepository& repository) {
  if (!session.config.offline) return std::nullopt;
  const auto exempts = [&](std::string_view key, const std::string& name) {
    const Strings names = split(session.config.properties.value(key).value_or(""), ',');
    return !name.empty() &&
           std::ranges::any_of(names, [&](const auto& each) { return equal_ignoring_case(trim(each), name); });
  };
  if (exempts("aether.offline.protocols", protocol_of(repository.url)) ||
      exempts("aether.offline.hosts", host_of(repository.url))) {
    return std::nullopt;
  }
  return Step{Reason::offline, repository.id, "skipped: Maven is offline", {*session.config.offline}};
}

std::optional<Step> lacks_connector(const RemoteRepository& repository, bool obey_blocked) {
  if (repository.blocked && obey_blocked) {
    const auto name_of = [](const auto& each) { return fmt::format("{} ({})", each.id, display_url(each.url)); };
    const auto text = "skipped: this mirror blocks " + listed(map_each(repository.mirrored, name_of));
    return Step{Reason::blocked, repository.id, text, {repository.location, "blocked"}};
  }
  if (repository.layout == "default") return std::nullopt;
  const auto text = fmt::format("skipped: Maven has no connector for the layout `{}`", repository.layout);
  return Step{Reason::unsupported_layout, repository.id, text, {repository.location, "layout"}};
}

Step disabled_for(const RemoteRepository& repository, Nature nature) {
  const auto* kind = nature == Nature::snapshots ? "snapshots" : "releases";
  const Location& location = repository.mirrored.empty() ? repository.location : repository.mirrored.front().location;
  return {Reason::disabled, repository.id, fmt::format("skipped: {} are not enabled for it", kind), {location, kind}};
}

}  // namespace m2doctor
