#pragma once

#include "cli/context/confirm.hpp"

// Shows a plan and its outcome, for every command that changes the repository.
namespace m2doctor {

/// How a command's output differs from that of a plain removal. Every field is optional.
struct PlanView {
  std::function<void()> print;             ///< Replaces the table of removals.
  std::function<void(Json&)> add_to_json;  ///< Adds to the common fields.
  std::string question;
  std::string done;      ///< What was done, such as `Relabelled 12 files`.
  std::string if_empty;  ///< The message for an empty plan.
  Strings notes;         ///< Sentences below the plan.
};

/// Shows a plan, and returns whether to apply it.
bool confirm_plan(const Context& context, const ChangeResult& result, const PlanView& view);

/// Shows how the change ended: there was nothing to do, the plan was not approved, or it was applied.
ExitCode report_change(const Context& context, const ChangeResult& result, const PlanView& view);

/// Runs an operation with `confirm_plan` and `report_change`.
template <typename Request, typename Result>
std::pair<ExitCode, Result> run_change(const Context& context,
                                       Result (&operation)(const Environment&, const Request&, const Confirm<Result>&),
                                       const Request& request, PlanView (&view_of)(const Context&, const Result&)) {
  Result result = operation(context, request,
                            [&](const Result& shown) { return confirm_plan(context, shown, view_of(context, shown)); });
  return {report_change(context, result, view_of(context, result)), std::move(result)};
}

/// The absolute path of a file in the repository.
std::string full_path(const Context& context, const RepoPath& path);
/// An array of absolute paths.
Json paths_json(const Context& context, const std::vector<RepoPath>& paths);
/// The first few paths, and how many more there are.
Span some_paths(const std::vector<RepoPath>& paths);

}  // namespace m2doctor
