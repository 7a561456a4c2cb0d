#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "base/time.hpp"
#include "issue/codes.hpp"
#include "issue/fix.hpp"

namespace m2doctor {

/// The file, and the key or element in it, that decided something.
struct Evidence {
  Location location;
  std::string key;
};

/// The name that steps give to the local repository.
constexpr std::string_view local_name = "local";

/// One decision of the resolver, about one repository.
struct Step {
  Reason reason;
  std::string repository;
  std::string text;
  Evidence evidence;
  std::optional<Time> due;           ///< If Maven sends no request now: when it will send the next one.
  Strings origins;                   ///< For `other_repository`: the file's repository keys in `_remote.repositories`.
  std::optional<Time> last_checked;  ///< If an update policy was applied: the time that it was applied to.
};

enum class Severity {
  error,  ///< A build fails, or would fail if it used the file.
  warning,
  note,
};
std::string_view to_string(Severity severity);

constexpr bool is_about_a_file(IssueCode code) { return code <= IssueCode::hidden_by_id; }

/// Something wrong in the local repository or in a build. `check`, `diagnose` and `explain` all report these.
/// A Diagnostic is different: it says why m2doctor could not do its own work.
struct Issue {
  IssueCode code;
  std::string text;
  Fixes fixes;  ///< The most likely one first.
  Severity severity = Severity::error;
  Location source;             ///< An absolute path, or a path as another machine's log has it. May be empty.
  std::string source_key;      ///< The entry or element in that file.
  std::string coordinate;      ///< As far as it is known.
  std::vector<Step> evidence;  ///< The resolver's steps that show it.
  bool log_only = false;       ///< Only a log shows it: nothing on this disk confirms it.

  [[nodiscard]] bool is_current() const { return code != IssueCode::gone; }
  /// Whether `repair` or `diagnose --fix` can fix it.
  [[nodiscard]] bool is_fixable() const;
};
using Issues = std::vector<Issue>;

bool has_errors(const Issues& issues);

}  // namespace m2doctor
