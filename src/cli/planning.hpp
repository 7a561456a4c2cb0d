#pragma once

#include "change/plan.hpp"
#include "cli/changing.hpp"

// Showing and applying a plan, whichever command made it.
namespace m2doctor {

constexpr Option no_trash_option{"no-trash", "", "free the space at once, with no way to undo"};

/// What a command shows otherwise than a plain removal does. Each part may be left out.
struct PlanView {
  std::function<void()> print;             ///< In place of the table of what is removed.
  std::function<void(Json&)> add_to_json;  ///< Fields beside the usual ones.
  std::string question;
  std::string done;                  ///< What was done, such as `Relabelled 12 files`.
  std::optional<Disposal> disposal;  ///< In place of what `--no-trash` says.
  bool* applied = nullptr;           ///< Set to whether it was.
  Strings notes;                     ///< Sentences below the plan.
};

/// `command_line` is what the journal records.
ExitCode show_and_apply(Context& context, ChangeFlow& flow, const Plan& plan, const std::string& command_line,
                        const PlanView& view = {});

/// For a plan with nothing in it.
ExitCode show_empty_plan(Context& context, const Plan& plan, const std::string& verdict, const Strings& hints,
                         const PlanView& view = {});

Json plan_json(const Context& context, const Plan& plan, bool applied, std::optional<std::int64_t> change);

}  // namespace m2doctor
