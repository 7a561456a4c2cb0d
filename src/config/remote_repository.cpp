#include "config/remote_repository.hpp"

#include <fmt/format.h>

#include <array>

#include "base/digest.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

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

KeyFunction parse_key_function(std::string_view name, const Place& place) {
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
               .where = place,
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
