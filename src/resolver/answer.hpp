#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/time.hpp"
#include "maven/artifact.hpp"

namespace m2doctor {

enum class Verdict { local, remote, fail };
std::string_view to_string(Verdict verdict);

/// Why a step, or a whole answer, came out as it did. The codes that `to_string` gives are a contract.
enum class Reason {
  // The local repository
  installed,
  downloaded,
  untracked,
  simple_manager,
  in_tail,
  absent,
  other_repository,
  other_layout,
  other_spelling,
  unreadable_tracking_file,
  // Whether a repository is asked
  never_asked,
  check_due,
  not_found_expired,
  not_found_retried,
  transfer_error_retried,
  filter_verified,
  up_to_date,
  installed_recently,
  not_found_cached,
  transfer_error_cached,
  offline,
  blocked,
  unsupported_layout,
  filtered,
  disabled,
  mirrored,
  no_repository,
  // The version
  version_chosen,
  invalid_metadata,
  no_version,
  installed_file_missing,
};
std::string_view to_string(Reason reason);

/// The file, and the key or element in it, that decided something.
struct Evidence {
  Place place;
  std::string key;
};

/// The name that steps give to the local repository.
constexpr std::string_view local_name = "local";

struct Step {
  Reason reason;
  std::string repository;
  std::string text;
  Evidence evidence;
  std::optional<Time> due;         ///< When Maven will ask this repository again, where it does not now.
  Strings origins;                 ///< For `other_repository`: the keys that the file is tracked under.
  std::optional<Time> last_asked;  ///< Where a policy was applied: the time that it was applied to.
};

struct Request {
  std::string method, url, repository;
};

struct Fix {
  std::string text;
  std::string command;  ///< Quoted for a shell; empty where words must do.
};

/// Something that Maven does without complaint, and that people do not expect.
struct Trap {
  std::string kind, text;
  Evidence evidence;
};

struct Answer {
  Artifact artifact;
  Verdict verdict = Verdict::fail;
  Reason reason = Reason::absent;
  std::string version, file;  ///< When local.
  /// Up to where a remote's reply could change the course. Checksums and `.meta/` files are left out.
  std::vector<Request> requests;
  std::vector<Step> steps;
  std::vector<Fix> fixes;
  std::vector<Trap> traps;
  std::string foreign_file;  ///< A copy that is here, but counts as another repository's.

  /// The first step with that reason, or null.
  [[nodiscard]] const Step* step(Reason wanted) const;
  /// The first moment at which Maven asks a repository that it now leaves alone.
  [[nodiscard]] std::optional<Time> next_check() const;
};

}  // namespace m2doctor
