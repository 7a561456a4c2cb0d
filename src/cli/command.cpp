#include "cli/command.hpp"

#include <array>

namespace m2doctor {

std::span<const Command> commands() {
  static const std::array table{
      status_command(),  scan_command(),     list_command(),    repos_command(),  query_command(),  check_command(),
      explain_command(), diagnose_command(), resolve_command(), forget_command(), repair_command(), evict_command(),
      prune_command(),   relabel_command(),  migrate_command(), undo_command(),   trash_command()};
  return table;
}

const Options& common_options() {
  static const Options options{
      {"repo", "DIR", "the local repository, if not the one that Maven would use"},
      {"maven", "VERSION|HOME", "answer as this Maven, if not the one that is found"},
      {"embedded", "", "answer as an embedder such as m2e, which holds back transfer errors too"},
      {"index", "FILE", "keep the index in this file"},
      {"no-refresh", "", "answer from the index as it is"},
      {"threads", "N", "read this many folders at once"},
      {"json", "", "print one JSON object"},
      {"color", "auto|always|never", "when to use colour"},
      {"help", "", "show help", 'h'},
      {"version", "", "show the version", 'v'},
  };
  return options;
}

}  // namespace m2doctor
