#include "cli/render/fix.hpp"

#include <fmt/format.h>

#include "os/shell.hpp"

namespace m2doctor {
namespace {

/// `COMMAND PATTERN`, or just the command if the pattern is empty.
std::string with_pattern(std::string_view command, std::string_view pattern) {
  return fmt::format("{}{}", command, pattern.empty() ? "" : " " + pattern_word(pattern));
}

struct FixRenderer {
  const Context& context;

  ShownFix operator()(const fix::Advice& advice) const { return {advice.text}; }

  ShownFix operator()(const fix::Forget& forget) const {
    std::string arguments = "forget";
    for (const auto& pattern : forget.patterns) arguments = with_pattern(arguments, pattern);
    return {"clear the cached result, so that Maven tries again",
            forget.patterns.empty() ? "" : context.suggest(arguments)};
  }

  ShownFix operator()(const fix::Relabel& relabel) const {
    const auto& [old_id, new_id] = relabel;
    return {old_id == new_id ? "record the origin in the form that this Maven reads"
                             : fmt::format("make Maven accept the files from {} for {}", old_id, new_id),
            context.suggest(fmt::format("relabel {} {}", pattern_word(old_id), pattern_word(new_id)))};
  }

  ShownFix operator()(const fix::Trash& trash) const {
    using enum fix::Trash::Afterwards;
    // clang-format off
    switch (trash.afterwards) {
      case downloaded_again: return {"move it to the trash, so that Maven downloads it again"};
      case written_again: return {"move it to the trash; Maven writes a new one when it needs one"};
      case copied_again: return {"move it to the trash, so that Maven copies the newest build again"};
      case nothing: break;
    }
    // clang-format on
    return {"move it to the trash"};
  }

  ShownFix operator()(const fix::Rewrite& rewrite) const {
    using enum fix::Rewrite::Purpose;
    if (rewrite.purpose == drop_corrupt_lines) return {"remove the corrupt lines, and keep the rest"};
    if (rewrite.purpose == drop_missing_versions) return {"remove the missing versions from the metadata"};
    return {"write new metadata for the installed files"};
  }

  ShownFix operator()(const fix::Evict& evict) const {
    using enum fix::Evict::What;
    if (evict.what == prefix)
      return {"remove everything under it", context.suggest("evict " + os::flag_with_value("--prefix", evict.pattern))};
    return {
        evict.what == installed ? "remove the installed files" : "remove the downloaded files",
        context.suggest(with_pattern(evict.what == installed ? "evict --installed" : "evict --cached", evict.pattern))};
  }

  ShownFix operator()(const fix::Migrate& migrate) const {
    const std::string layout = migrate.to_split ? "split" : "flat";
    return {fmt::format("move the files to the {} layout", layout), context.suggest("migrate --to " + layout)};
  }

  ShownFix operator()(const fix::Examine& examine) const {
    using enum fix::Examine::With;
    if (examine.with == repos)
      return {"see whether it is another id of a repository that you use", context.suggest("repos")};
    return {examine.with == check ? "check the local repository" : "find and repair the corrupt file",
            context.suggest_resolving(with_pattern(examine.with == check ? "check" : "repair", examine.pattern))};
  }

  ShownFix operator()(const fix::RunMaven& run) const {
    using enum fix::RunMaven::To;
    // clang-format off
    switch (run.to) {
      case update: return {"force Maven to check everything again" + (run.value.empty() ? "" : ", instead of " + run.value), "mvn -U"};
      case activate_profile: return {"activate the profile that declares it", "mvn " + os::shell_quoted("-P" + run.value)};
      case use_split_layout: return {"use the split layout, which has a copy", "mvn -Daether.enhancedLocalRepository.split=true"};
      case use_flat_layout: return {"use the flat layout, which has a copy", "mvn -Daether.enhancedLocalRepository.split=false"};
      case write_plain_keys: return {"make Maven 3.10 record origins in the form that other versions read", "mvn -Daether.system.trackingRepositoryKeyFunction=nid"};
      case ignore_origins: return {"accept local files whatever their origin", "mvn -Daether.priority.SimpleLocalRepositoryManagerFactory=100"};
      case install: return {"install it again from its project", "mvn install"};
      case show_errors: return {"have Maven show the cause", "mvn -e"};
      case update_and_show_errors: return {"have Maven try again and show the cause", "mvn -e -U"};
      case debug: return {"have Maven show what is wrong with it", "mvn -X"};
      case use_other_local_repository: return {"name a folder that the build can write", "mvn -Dmaven.repo.local=DIR"};
      case skip_prefixes_filter: return {"turn that filter off", "mvn -Daether.remoteRepositoryFilter.prefixes=false"};
      case wait_longer_for_locks: return {"let Maven wait longer", "mvn -Daether.syncContext.named.time=300"};
      case stop_daemon: return {"if you use mvnd, stop it, since it may have cached the failure", "mvnd --stop"};
    }
    // clang-format on
    return {};
  }

  ShownFix operator()(const fix::TakeOwnership& take) const {
    return {"make your user the owner of the local repository; sudo or a container may have changed the owner",
            fmt::format("sudo chown -R \"$(id -un)\" {0} && chmod -R u+w {0}", os::shell_quoted(take.root))};
  }
};

}  // namespace

ShownFix show_fix(const Context& context, const Fix& fix) {
  ShownFix shown = std::visit(FixRenderer{context}, fix.action);
  if (!fix.condition.empty()) shown.text = fmt::format("{}, {}", fix.condition, shown.text);
  if (fix.repair_pattern) shown.command = context.suggest_resolving(with_pattern("repair", *fix.repair_pattern));
  return shown;
}

std::vector<ShownFix> show_fixes(const Context& context, const Fixes& fixes) {
  std::vector<ShownFix> shown;
  for (const auto& fix : fixes) add_once(shown, show_fix(context, fix));
  return shown;
}

Text fix_text(const ShownFix& fix) {
  return fix.command.empty() ? Text{fix.text} : Text{fix.text + ": ", command(fix.command)};
}

Json fix_json(const ShownFix& fix) {
  return Json::object({{"text", fix.text}, {"command", Json::unless_empty(fix.command)}});
}

std::string pattern_word(std::string_view pattern) {
  // A leading space stops a folder called `--yes` from being read as a flag. Patterns and ids are trimmed later.
  return os::shell_quoted(fmt::format("{}{}", pattern.starts_with('-') ? " " : "", pattern));
}

}  // namespace m2doctor
