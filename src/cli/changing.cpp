#include "cli/changing.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "change/undo.hpp"

namespace m2doctor {
namespace {

os::Directory open_named_root(const Context& context) {
  if (auto doubt = context.config().doubt_about_home) {
    doubt->cause = std::exchange(doubt->message, "it is unclear which repository to change");
    throw UsageError(*doubt);
  }
  return context.open_root();
}

}  // namespace

Options with_change_options(Options own) {
  own.push_back({"yes", "", "apply the plan without asking", 'y'});
  own.push_back({"dry-run", "", "only show the plan"});
  return own;
}

std::string describe(const Amount& amount) {
  return fmt::format("{}, {}", counted(amount.files, "file"), format_size(amount.bytes));
}

ChangeFlow::ChangeFlow(Context& context)
    : context_(context),
      root_(open_named_root(context)),
      consent_(context.arguments().has("dry-run")             ? Consent::dry_run
               : context.arguments().has("yes")               ? Consent::given
               : Console::is_interactive() && !context.json() ? Consent::ask
                                                              : Consent::missing) {
  if (consent_ == Consent::given) lock();
}

const Lock& ChangeFlow::lock() {
  if (!lock_)
    lock_.emplace(root_,
                  [&] { context_.console().warn({.message = "waiting for another m2doctor to finish its change"}); });
  return *lock_;
}

Executor ChangeFlow::executor() { return {lock(), context_.config().local.tracking_file}; }

void ChangeFlow::recover() {
  const auto needs_recovery = [](const Change& change) { return change.is_unfinished() && !change.fault; };
  if (std::ranges::none_of(read_changes(root_), needs_recovery)) return;
  if (consent_ == Consent::ask) lock();  // The change may only look interrupted because it is still running.
  auto changes = read_changes(root_);
  for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
    if (!needs_recovery(*change)) continue;
    const auto what = fmt::format("change {} ({}) was interrupted", change->id, change->journal.command);
    if (consent_ == Consent::given ||
        (consent_ == Consent::ask && context_.console().confirm(printable(what) + ". Take it back first?"))) {
      executor().undo(*change, plan_undo(root_, *change, context_.config().local.tracking_file).plan);
      context_.console().warn({.message = what + ", and has now been taken back"});
    } else {
      context_.console().warn(
          {.message = what,
           .fix = fmt::format("`{}` takes it back", context_.suggest(fmt::format("undo {}", change->id)))});
    }
  }
}

bool ChangeFlow::is_approved(std::string_view question) {
  if (consent_ != Consent::ask) return consent_ == Consent::given;
  context_.console().print();
  return context_.console().confirm(question);
}

ExitCode ChangeFlow::leave_unchanged() const {
  Console& console = context_.console();
  if (consent_ == Consent::missing) {
    console.fail({.message = "nothing was changed, because nobody could be asked",
                  .fix = "add `--yes` to apply this plan, or `--dry-run` only to show it"});
    return ExitCode::wrong_usage;
  }
  if (context_.json()) return ExitCode::fine;
  if (consent_ == Consent::dry_run) console.print();
  console.print({consent_ == Consent::dry_run ? "Dry run: nothing was changed." : "Nothing was changed."});
  return ExitCode::fine;
}

}  // namespace m2doctor
