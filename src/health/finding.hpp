#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "resolver/answer.hpp"

namespace m2doctor {

enum class Severity {
  error,  ///< A build that uses the file would fail.
  warning,
  note,
};
std::string_view to_string(Severity severity);

/// What can be wrong in a repository. The codes that `to_string` gives are a contract.
enum class Flaw {
  corrupt_archive,
  empty_file,
  web_page,
  invalid_xml,
  invalid_metadata,
  unreadable_tracking_file,
  unreadable_file,
  over_limit,
  checksum_mismatch,
  stale_version_list,
  conflicting_copies,
  stale_snapshot_copy,
  snapshot_without_metadata,
  unresolved_property,
  not_writable,
  cached_failure,
  leftover,
  hidden_by_layout,
  hidden_by_id,
};
std::string_view to_string(Flaw flaw);

/// One step of a cure. `plan_mends` turns any number of them into one plan.
struct Mend {
  enum class Action {
    set_aside,  ///< The file, with its side files and tracking keys.
    write,      ///< `content`, in place of what the file holds, if it exists.
    forget,     ///< The failures and check times in the folder.
    relabel,    ///< What came from the id in `path` is to count for the one in `content`.
  };
  Action action;
  std::string path;  ///< Relative to the root.
  std::string content;

  bool operator==(const Mend&) const = default;
};
using Mends = std::vector<Mend>;

struct Finding {
  Flaw flaw;
  Severity severity;
  std::string path;  ///< Relative to the root.
  std::string text;
  Fix fix;
  Mends mends;  ///< What `repair` does. Empty where the fix takes a person.
  int line = 0;
  std::string coordinate;  ///< `group:artifact:version`, as far as it is known.
};
using Findings = std::vector<Finding>;

}  // namespace m2doctor
