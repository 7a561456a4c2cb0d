#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/changing.hpp"
#include "cli/command.hpp"
#include "index/catalog.hpp"

namespace m2doctor {
namespace {

std::string describe_work(const std::optional<ScanReport>& report) {
  if (!report) return "not refreshed";
  if (report->folders_read + report->folders_gone == 0) return "nothing has changed";
  const std::string read = counted(report->folders_read, "folder") + " read";
  return report->folders_gone == 0 ? read : fmt::format("{}, {} gone", read, format_count(report->folders_gone));
}

ExitCode run_scan(Context& context) {
  context.warn_of_home();
  Amount total;
  std::vector<Diagnostic> problems;
  std::optional<ScanReport> report;
  std::string file;
  context.with_index([&](Index& index) {
    total = total_amount(index);
    problems = read_problems(index);
    report = index.report;
    file = index.file;
  });
  context.warn_of_problems(problems);
  const Console& console = context.console();
  if (context.json()) {
    console.print_json(Json::object({{"repository", context.root_path()},
                                     {"index", Json::unless_empty(file)},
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

Command scan_command() {
  return {.name = "scan",
          .summary = "bring the index up to date",
          .most_operands = 0,
          .examples = {"scan", "scan --repo /cache/m2 --json"},
          .run = run_scan};
}

}  // namespace m2doctor
