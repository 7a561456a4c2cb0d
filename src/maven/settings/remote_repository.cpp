#include "maven/settings/remote_repository.hpp"

#include <fmt/format.h>

#include <array>
#include <climits>

#include "base/digest.hpp"
#include "base/text.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view interval = "interval";
constexpr std::int64_t minutes_a_day = 1440;

std::string path_safe(std::string id) {
  constexpr std::string_view unsafe = R"(\/:"<>|?*)";
  constexpr std::array names{"BACKSLASH", "SLASH", "COLON", "QUOTE", "LT", "GT", "PIPE", "QMARK", "ASTERISK"};
  if (id == "." || id == "..") return id == "." ? "-DOT-" : "-DOTDOT-";
  for (std::size_t i = 0; i < unsafe.size(); ++i)
    id = replace_all(id, unsafe.substr(i, 1), fmt::format("-{}-", names.at(i)));
  return id;
}

/// The text that Resolver hashes for the two "globally unique" keys.
std::string description(const RemoteRepository& repository, KeyFunction function) {
  Strings enabled;
  if (repository.releases.enabled) enabled.emplace_back("releases");
  if (repository.snapshots.enabled) enabled.emplace_back("snapshots");
  Strings parts{repository.url, repository.layout, enabled.empty() ? "disabled" : join(enabled, "+")};
  if (!repository.mirrored.empty()) {
    auto mirrored = repository.mirrored;
    std::ranges::stable_sort(mirrored, {}, &RemoteRepository::id);
    std::string each_described;
    for (const auto& each : mirrored) each_described += description(each, function);
    parts.push_back(function == KeyFunction::gurk ? fmt::format("mirrorOf({})", each_described) : "isMirror");
  }
  if (repository.blocked) parts.emplace_back("blocked");
  return fmt::format("{} ({})", repository.id, join(parts, ", "));
}

}  // namespace

std::int64_t UpdatePolicy::period_in_minutes() const {
  if (word == "always") return 0;
  if (word == "daily") return minutes_a_day;
  if (!word.starts_with(interval)) return INT_MAX;
  // Maven skips one character without looking at it, and uses one day if the number is invalid.
  const auto minutes = parse_integer(std::string_view(word).substr(std::min(word.size(), interval.size() + 1)));
  return minutes && *minutes >= INT_MIN && *minutes <= INT_MAX ? *minutes : minutes_a_day;
}

std::optional<Time> UpdatePolicy::due_after(Time last) const {
  if (word == "always") return Time::min();
  if (word == "daily") return os::local_midnight(last, 1);
  if (!word.starts_with(interval)) return std::nullopt;
  return last + std::chrono::minutes{period_in_minutes()} + Duration{1};
}

bool UpdatePolicy::is_due(Time last, Time now) const {
  if (word == "daily") return last < os::local_midnight(now);
  const auto due = due_after(last);
  return due && *due <= now;
}

KeyFunction parse_key_function(std::string_view name, const Location& location) {
  using enum KeyFunction;
  for (const auto& [known, function] : {std::pair{"simple", nid},
                                        {"nid", nid},
                                        {"hurl", hurl},
                                        {"nid_hurl", nid_hurl},
                                        {"ngurk", ngurk},
                                        {"gurk", gurk}}) {
    if (equal_ignoring_case(name, known)) return function;
  }
  throw Error({.message = fmt::format("Maven has no repository key function `{}`", name),
               .where = location,
               .fix = "use `simple`, `nid`, `hurl`, `nid_hurl`, `ngurk` or `gurk`"});
}

std::string repository_key(const RemoteRepository& repository, KeyFunction function) {
  if (function == KeyFunction::raw) return repository.id;
  if (function == KeyFunction::nid) return path_safe(repository.id);
  if (function == KeyFunction::hurl) return sha1(repository.url);
  const std::string hashed = function == KeyFunction::nid_hurl ? repository.url : description(repository, function);
  return fmt::format("{}-{}", path_safe(repository.id), sha1(hashed));
}

}  // namespace m2doctor
