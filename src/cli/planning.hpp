#pragma once

#include "change/plan.hpp"
#include "cli/changing.hpp"

// Showing and applying a plan that removes things, whichever command made it.
namespace m2doctor {

constexpr Option no_trash_option{"no-trash", "", "free the space at once, with no way to undo"};

/// `command_line` is what the journal records.
ExitCode show_and_apply(Context& context, ChangeFlow& flow, const Plan& plan, const std::string& command_line);

Json plan_json(const Context& context, const Plan& plan, bool applied, std::optional<std::int64_t> change);

}  // namespace m2doctor
