#pragma once

#include <span>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/context.hpp"

namespace m2doctor {

enum class ExitCode { fine = 0, bad_answer = 1, wrong_usage = 2, not_done = 3 };

struct Command {
  std::string_view name, operands, summary;
  std::size_t most_operands;
  Strings examples;
  Options options;
  ExitCode (*run)(Context&);
};
constexpr std::size_t any_number = SIZE_MAX;

// Each is defined in its own file under commands/.
Command status_command();
Command scan_command();
Command list_command();
Command repos_command();
Command query_command();
Command check_command();
Command explain_command();
Command diagnose_command();
Command resolve_command();
Command forget_command();
Command repair_command();
Command evict_command();
Command prune_command();
Command relabel_command();
Command migrate_command();
Command undo_command();
Command trash_command();

/// The table that dispatch, help and suggestions all go by. The first is what the bare command does.
std::span<const Command> commands();
/// The flags that every command takes.
const Options& common_options();

}  // namespace m2doctor
