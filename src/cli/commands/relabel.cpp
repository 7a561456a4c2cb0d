#include "ops/relabel.hpp"

#include <fmt/format.h>

#include "base/display.hpp"
#include "cli/commands/command.hpp"
#include "cli/render/plan.hpp"

namespace m2doctor {
namespace {

RelabelOptions read_ids(const Arguments& arguments) {
  const Strings& operands = arguments.operands();
  if (operands.size() < 2) {
    throw UsageError(
        {.message = "`relabel` needs the old and the new repository id", .fix = "`m2doctor repos` lists the ids"});
  }
  return {std::string(trim(operands[0])), std::string(trim(operands[1])), arguments.has(flag::drop_old)};
}

std::string describe_relabelled(const RelabelCounts& counts) {
  const std::string files =
      fmt::format("{} ({})", counted(counts.artifacts.files, "file"), format_size(counts.artifacts.bytes));
  return counts.metadata_files == 0 ? files
                                    : fmt::format("{} and {}", files, counted(counts.metadata_files, "metadata file"));
}

void print_relabelling(const Console& console, const RelabelOptions& options, const RelabelResult& result) {
  const std::string files = describe_relabelled(result.counts);
  if (options.old_id == options.new_id) {
    return console.print({bold(fmt::format("Make {} from {} usable by every Maven version", files, options.old_id)),
                          options.drop_old ? ", and remove the ids that include a URL hash" : ""});
  }
  console.print({bold(fmt::format("Record {} from {} as downloaded from {}", files, options.old_id, options.new_id)),
                 options.drop_old ? fmt::format(", and remove the id {}", options.old_id) : ""});
  if (result.evidence) console.print({"  "}, {dim("they are the same repository: " + *result.evidence)});
}

PlanView view_of(const Context& context, const RelabelResult& result) {
  const auto add_to_json = [&](Json& json) {
    json.set("relabelled_files", result.counts.artifacts.files);
    json.set("relabelled_metadata_files", result.counts.metadata_files);
    json.set("evidence", result.evidence);
  };
  return {.print = [&] { print_relabelling(context.console(), read_ids(context.arguments()), result); },
          .add_to_json = add_to_json,
          .question = "Relabel them?",
          .done = "Relabelled " + describe_relabelled(result.counts),
          .if_empty = "There is nothing to relabel."};
}

ExitCode run_relabel(Context& context) {
  const RelabelOptions options = read_ids(context.arguments());
  const std::string flags = join(context.arguments().words_for({flag::drop_old}), " ");
  const RelabelRequest request{read_change_request(context, "relabel " + flags, 2), options};
  return run_change(context, relabel, request, view_of).first;
}

}  // namespace

const Command relabel_command{
    .name = "relabel",
    .operands = {"OLD NEW [SELECTION]", {ValueKind::repository_id, ValueKind::repository_id}, ValueKind::coordinate},
    .summary = "make Maven accept the downloads of one repository id under another id",
    .examples = {"relabel nexus corp", "relabel --drop-old Central central", "relabel staging central 'org.acme*'"},
    .options =
        Options{flag::drop_old} + flag::for_selection + flag::for_changes + Options{flag::no_trash, flag::threads},
    .run = run_relabel};

}  // namespace m2doctor
