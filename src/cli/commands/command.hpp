#pragma once

#include <functional>
#include <string_view>

#include "cli/context/context.hpp"

namespace m2doctor {

/// What a command accepts besides flags.
struct Operands {
  std::string_view usage;            ///< As help shows them.
  std::vector<ValueKind> first;      ///< One for each position.
  ValueKind more = ValueKind::none;  ///< Any number of these may follow.
};

struct Command {
  std::string_view name;
  Operands operands;
  std::string_view summary;
  Strings examples;
  Options options;  ///< Apart from the common ones.
  ExitCode (*run)(Context&);
};

// Each is defined in a file of its own in this folder.
extern const Command status_command, scan_command, list_command, repos_command, query_command, check_command,
    explain_command, diagnose_command, resolve_command, forget_command, repair_command, evict_command, prune_command,
    relabel_command, migrate_command, undo_command, trash_command;

/// All commands, for dispatch, help and completion. The first one runs if no command is named.
inline const std::vector<std::reference_wrapper<const Command>> commands{
    status_command,  scan_command,     list_command,    repos_command,  query_command,  check_command,
    explain_command, diagnose_command, resolve_command, forget_command, repair_command, evict_command,
    prune_command,   relabel_command,  migrate_command, undo_command,   trash_command};

}  // namespace m2doctor
