#include "ops/scan.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"

namespace m2doctor {
namespace {

std::string describe_work(const std::optional<ScanReport>& report) {
  if (!report) return "the index was not updated";
  if (report->folders_read + report->folders_gone == 0) return "nothing has changed";
  const std::string read = counted(report->folders_read, "folder") + " read";
  return report->folders_gone == 0 ? read
                                   : fmt::format("{}, {} no longer found", read, format_count(report->folders_gone));
}

ExitCode run_scan(Context& context) {
  const auto [index_file, report, total, problems] = scan_repository(context);
  context.warn_of_problems(problems);
  const Console& console = context.console();
  if (context.json()) {
    console.print_json(Json::object({{"repository", context.root_path().str()},
                                     {"index", Json::unless_empty(index_file.str())},
                                     {"files", total.files},
                                     {"bytes", total.bytes},
                                     {"folders_read", report.value_or(ScanReport{}).folders_read},
                                     {"problems", Json::array(problems, to_json)}}));
  } else {
    console.print({bold(describe(total)), " in " + console.shorten(context.root_path()),
                   dim(fmt::format(" ({})", describe_work(report)))});
  }
  return ExitCode::fine;
}

}  // namespace

const Command scan_command{.name = "scan",
                           .summary = "update the index of the local repository (other commands do this too)",
                           .examples = {"scan", "scan --repo /cache/m2 --json"},
                           .options = {flag::threads},
                           .run = run_scan};

}  // namespace m2doctor
