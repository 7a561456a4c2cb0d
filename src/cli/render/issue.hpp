#pragma once

#include <string>

#include "cli/context/context.hpp"
#include "issue/issue.hpp"
#include "store/change/plan.hpp"

// The issues that `check` finds, as text and as JSON. Each has one fix.
namespace m2doctor {

/// `move 2 files, 3 KiB to the trash, and write 1 file`
std::string describe_edits(const Plan& plan);

/// `2 errors, 1 warning and 5 notes`
std::string count_by_severity(const Issues& issues);

/// `it`, `them` or `2 of them`
std::string some_of(std::int64_t part, std::int64_t all);

/// Grouped by code and fix. Only the start of a long group is shown, unless it has errors or `--all` is given.
void print_issues(const Context& context, const Issues& issues);
Json issues_json(const Context& context, const Issues& issues);

}  // namespace m2doctor
