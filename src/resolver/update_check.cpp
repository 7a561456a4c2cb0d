#include "resolver/update_check.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "maven/tracking.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

/// Resolver's stand-in for a time that it cannot read: long ago, but not "never asked".
constexpr Time unknown_time{Duration{1}};

struct AppliedPolicy {
  UpdatePolicy policy;
  std::string words;
};

AppliedPolicy applied(const UpdatePolicy& own, const std::optional<ForcedPolicy>& forced) {
  if (forced) return {forced->policy, fmt::format("{} makes its policy {}", forced->flag, forced->policy.word)};
  const bool unknown = !own.due_after(Time{}) && own.word != "never";
  return {own, unknown ? fmt::format("its policy `{}` is unknown, which means never", own.word)
                       : "its policy is " + own.word};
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

/// The key of a transfer error's time, with `*` for what cannot be known: an encrypted password's digest, or Central.
std::string transfer_key(const RemoteRepository& repository) {
  const auto& proxy = repository.proxy;
  return fmt::format("{}{}@{}-{}-{}",
                     proxy ? fmt::format("{}@{}>", proxy->credentials.value_or("*"), proxy->address) : "",
                     repository.credentials.value_or("*"), repository.layout, repository.id,
                     repository.url == unknown_central_url ? "*" : with_trailing_slash(repository.url));
}

/// Without Central's address, its entry is the newest that no other repository explains.
std::string marker_address(const Session& session, const RemoteRepository& repository, const Properties& marker) {
  if (repository.url != unknown_central_url) return with_trailing_slash(repository.url);
  const Repositories& all = session.config.repositories;
  Strings explained;
  for (const auto& each : all.for_dependencies) explained.push_back(with_trailing_slash(each.url));
  for (const auto& each : all.for_plugins) explained.push_back(with_trailing_slash(each.url));
  for (const auto& each : all.dormant) explained.push_back(with_trailing_slash(each.repository.url));
  Failure newest{.subject = repository.url};
  for (const auto& failure : failures_in(marker)) {
    if (!contains(explained, failure.subject) && failure.time >= newest.time) newest = failure;
  }
  return newest.subject;
}

/// What a marker or status file remembers of the last request for one thing.
struct LastRequest {
  std::optional<std::string> error;  ///< Empty for "not found"; nothing after a success.
  Time time = unknown_time;
  Evidence evidence;
};

LastRequest last_request(const Properties& record, const std::string& file, const std::string& data_key,
                         const std::string& error_key) {
  LastRequest last;
  if (const auto* error = record.find(data_key + ".error"))
    last = {error->value, unknown_time, {{file, error->line}, error->key}};
  const std::string time_key =
      fmt::format("{}{}", last.error.value_or("").empty() ? data_key : error_key, marker_suffix);
  for (const auto& entry : record.entries()) {
    if (!matches_wildcard(time_key, entry.key)) continue;
    last.time = from_milliseconds(parse_integer(entry.value).value_or(to_milliseconds(unknown_time)));
    // A transfer key holds a digest of the password, so the error's key is shown in its place.
    if (!last.error) last.evidence = {{file, entry.line}, entry.key};
  }
  last.evidence.key = mask_passwords(last.evidence.key);
  return last;
}

std::string recount(const LastRequest& last, Time now) {
  const std::string when = last.time <= unknown_time ? "at an unknown time" : format_when(last.time, now);
  if (!last.error) return "last asked " + when;
  if (last.error->empty()) return "\"not found\" cached " + when;
  const std::string_view error = *last.error;
  const auto cause = error.find("): ");
  return fmt::format("the transfer failed {} ({})", when,
                     mask_passwords(error.substr(cause == std::string_view::npos ? 0 : cause + 3)).substr(0, 160));
}

struct Situation {
  LastRequest last;
  AppliedPolicy policy;
  bool has_copy;
  bool caches_not_found;
};

UpdateCheck decide(const Session& session, const RemoteRepository& repository, const Situation& situation) {
  const auto& [last, policy, has_copy, caches_not_found] = situation;
  if ((!last.error && !has_copy) || last.time == Time{}) {
    return {true, {Reason::never_asked, repository.id, "no earlier request is on record"}};
  }
  const auto outcome = [&, &last = last, &policy = policy](bool required, Reason reason, std::string_view rule) {
    const auto text = fmt::format("{}; {}", recount(last, session.now), rule);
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
                            : outcome(true, Reason::not_found_retried, "-canf false disregards it");
  }
  return session.config.caches_transfer_errors
             ? outcome(false, Reason::transfer_error_cached, policy.words)
             : outcome(true, Reason::transfer_error_retried, "the command line retries those in every run");
}

}  // namespace

UpdateCheck check_artifact(const Session& session, const RemoteRepository& repository, Nature nature,
                           const std::string& file) {
  const Configuration& config = session.config;
  if (!config.caches_not_found && !config.caches_transfer_errors) {
    return {true, {Reason::not_found_retried, repository.id, "-canf false disregards any earlier failure"}};
  }
  const std::string marker_file = fmt::format("{}{}", file, marker_suffix);
  const Properties marker = session.read_properties(marker_file);
  return decide(
      session, repository,
      {.last = last_request(marker, marker_file, marker_address(session, repository, marker), transfer_key(repository)),
       .policy = applied(repository.policy(nature).update, config.artifact_updates),
       .has_copy = false,
       .caches_not_found = config.caches_not_found});
}

UpdateCheck check_metadata(const Session& session, const RemoteRepository& repository, Scope scope,
                           const std::string& file, const std::optional<std::string>& installed) {
  const AppliedPolicy policy = applied(metadata_policy(session, repository, scope), session.config.metadata_updates);
  const auto install_time = installed ? session.files.modified(*installed) : std::nullopt;
  if (installed && install_time && *install_time != Time{} && !policy.policy.is_due(*install_time, session.now)) {
    const auto text =
        fmt::format("the install of {} counts as a check; {}", format_when(*install_time, session.now), policy.words);
    return {false,
            {Reason::installed_recently,
             repository.id,
             text,
             {{*installed}, "modification time"},
             policy.policy.due_after(*install_time),
             {},
             install_time}};
  }
  const std::string status = join_path(parent_of(file), status_file);
  const std::string name(name_of(file));
  return decide(
      session, repository,
      {.last = last_request(session.read_properties(status), status, name, join_path(name, transfer_key(repository))),
       .policy = policy,
       .has_copy = session.files.exists(file),
       .caches_not_found = true});
}

}  // namespace m2doctor
