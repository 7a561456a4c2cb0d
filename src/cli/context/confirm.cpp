#include "cli/context/confirm.hpp"

#include <fmt/format.h>

#include "base/quantity.hpp"
#include "cli/context/selection.hpp"

namespace m2doctor {
namespace {

Consent read_consent(const Context& context) {
  if (context.arguments().has(flag::dry_run)) return Consent::dry_run;
  if (context.arguments().has(flag::yes)) return Consent::given;
  return Console::is_interactive() && !context.json() ? Consent::ask : Consent::missing;
}

bool ask_about_interrupted(const Context& context, std::int64_t id, const std::string& what) {
  if (read_consent(context) == Consent::ask && context.console().confirm(what + ". Undo it first?")) return true;
  context.warn({.message = what, .fix = fmt::format("run `{}`", context.suggest(fmt::format("undo {}", id)))});
  return false;
}

}  // namespace

ChangeOptions read_change_options(const Context& context, std::string_view description) {
  const Arguments& arguments = context.arguments();
  ChangeOptions options{.consent = read_consent(context),
                        .use_trash = arguments.has(flag::no_trash) ? UseTrash::no : UseTrash::yes,
                        .description = std::string(trim(replace_all(description, "  ", " "))),
                        .force = arguments.has(flag::force),
                        .redis_url = arguments.value(flag::redis),
                        .on_interrupted = std::bind_front(ask_about_interrupted, std::cref(context))};
  if (const auto wait = arguments.value(flag::wait)) options.wait = *wait == "0" ? Duration{0} : parse_duration(*wait);
  return options;
}

ChangeRequest read_change_request(const Context& context, const std::string& command, std::size_t own_operands) {
  return {read_selection(context, own_operands),
          read_change_options(context, command + " " + selection_words(context.arguments()))};
}

bool is_approved(const Context& context, std::string_view question) {
  const Consent consent = read_consent(context);
  if (consent != Consent::ask) return consent == Consent::given;
  context.console().print();
  return context.console().confirm(question);
}

ExitCode report_not_applied(const Context& context) {
  Console& console = context.console();
  const Consent consent = read_consent(context);
  if (consent == Consent::missing) {
    console.fail(
        {.message = fmt::format("nothing was changed: {}",
                                context.json() ? "`--json` never asks for confirmation" : "no terminal to confirm on"),
         .fix = "add `--yes` to apply this plan, or `--dry-run` to only show it"});
    return ExitCode::wrong_usage;
  }
  if (context.json()) return ExitCode::fine;
  if (consent == Consent::dry_run) console.print();
  console.print({consent == Consent::dry_run ? "Dry run: nothing was changed." : "Nothing was changed."});
  return ExitCode::fine;
}

}  // namespace m2doctor
