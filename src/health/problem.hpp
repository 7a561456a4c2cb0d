#pragma once

#include <string>
#include <variant>
#include <vector>

#include "health/finding.hpp"

namespace m2doctor {

/// Why a build failed, where no file is damaged. Those that can bring about others come first. The codes that
/// `to_string` gives are a contract.
enum class Cause {
  no_local_repository,
  unsafe_repository_id,
  local_disk,
  move_refused,
  lock_timeout,
  version_missing,
  mistyped_coordinate,
  other_repository,
  other_layout,
  blocked_mirror,
  unsupported_layout,
  missing_credentials,
  rejected_credentials,
  proxy_credentials,
  forbidden,
  rate_limited,
  https_required,
  tls,
  unknown_host,
  network,
  server_error,
  bad_download,
  transfer_error,
  filtered,
  installed_file_missing,
  not_found_cached,
  transfer_error_cached,
  stale_metadata,
  offline,
  not_found,
  no_version,
  no_plugin_prefix,
  system_path,
  gradle_maven_local,
  tycho_index,
  damaged_file,
  invalid_pom,
  unresolved,
  gone,
};
std::string_view to_string(Cause cause);

/// Damage sorts before every other cause.
using Culprit = std::variant<Flaw, Cause>;
std::string_view to_string(const Culprit& culprit);

struct Problem {
  Culprit cause;
  std::string text;
  std::vector<Fix> fixes;
  Mends mends;  ///< What `--fix` does. Empty where the cause is not in the local repository.
  std::string coordinate;
  std::string path;         ///< Absolute, or as another machine's log spells it.
  std::vector<Step> steps;  ///< The resolver's evidence.
  bool log_only = false;    ///< Nothing on this disk confirms it.

  [[nodiscard]] bool stands() const { return cause != Culprit{Cause::gone}; }
};
using Problems = std::vector<Problem>;

}  // namespace m2doctor
