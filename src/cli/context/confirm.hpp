#pragma once

#include <string>

#include "cli/context/context.hpp"
#include "ops/change_session.hpp"

// The flags and the questions that all commands share when they change the repository.
namespace m2doctor {

/// `description` is what the journal records as the command.
ChangeOptions read_change_options(const Context& context, std::string_view description = {});
/// Also reads the selection, as `read_selection` does. The journal records `command` and the selection.
ChangeRequest read_change_request(const Context& context, const std::string& command, std::size_t own_operands = 0);

/// Whether to apply the plan that has just been shown: by `--yes`, or by asking on a terminal.
bool is_approved(const Context& context, std::string_view question);

/// Says why a plan was not applied, and gives the exit code for that.
ExitCode report_not_applied(const Context& context);

}  // namespace m2doctor
