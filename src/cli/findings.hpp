#pragma once

#include "change/draft.hpp"
#include "cli/context.hpp"
#include "health/check.hpp"

// Running the checks, and their findings as text and as JSON.
namespace m2doctor {

struct Checkup {
  CheckReport report;
  std::optional<Strings> no_match;  ///< Hints, if a selection matched nothing.
};

/// Refreshes the index, and shows progress.
Checkup run_checks(const Context& context, CheckOptions options);

void plan_mends(const Context& context, Draft& draft, const Mends& mends);
/// `set 2 files aside and write 1 file`
std::string describe_edits(const Plan& plan);

/// `2 errors, 1 warning and 5 notes`
std::string tally_of(const Findings& findings);
bool has_errors(const Findings& findings);

/// Grouped by flaw and fix. Long groups are cut short, unless they are errors or `--all` is given.
void print_findings(const Context& context, const Findings& findings);
Json findings_json(const Context& context, const Findings& findings);

constexpr Option all_option{"all", "", "list every warning and note, not just the first few of a kind"};

}  // namespace m2doctor
