#include "cli/context/context.hpp"

#include <fmt/format.h>

#include <array>

#include "base/display.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t problems_shown = 3;

/// The `-D` properties that decide how the local repository is read. No other is repeated, as it may be a password.
constexpr std::array<std::string_view, 6> repeated_properties{
    "aether.enhancedLocalRepository.", "aether.lrm.",      "aether.system.trackingRepositoryKeyFunction",
    "aether.remoteRepositoryFilter.",  "aether.priority.", "maven.repo.local.tail"};

EnvironmentOptions read_environment_options(const Arguments& arguments) {
  return {.maven = arguments.value(flag::maven_version),
          .overrides = {arguments.value(flag::repo), arguments.has(flag::embedded)},
          .index_file = arguments.value(flag::index),
          .refresh_index = !arguments.has(flag::no_refresh),
          .threads = arguments.count(flag::threads)};
}

Listener report_to(Console& console) {
  const auto show = [&console](const Progress& progress) {
    if (progress.stage == Progress::Stage::finished) return console.end_progress();
    console.show_progress(
        progress.stage == Progress::Stage::scanning
            ? "scanning: " + counted(progress.done, "file")
            : fmt::format("checking: {} of {}", format_size(progress.done), format_size(progress.total)));
  };
  return {[&console](const Diagnostic& warning) { console.warn(warning); }, show};
}

void append_words(std::string& line, const Strings& words) {
  for (const auto& word : words) line.append(" ").append(word);
}

}  // namespace

Context::Context(Console& console, Arguments arguments, MavenInvocation invocation)
    : Environment(std::move(invocation), read_environment_options(arguments), report_to(console)),
      console_(console),
      arguments_(std::move(arguments)) {}

void Context::warn_of_problems(const std::vector<Diagnostic>& problems) const {
  for (std::size_t i = 0; i < problems.size() && i < problems_shown; ++i) warn(problems[i]);
  if (problems.size() <= problems_shown) return;
  warn({.message =
            fmt::format("{} more cannot be read", format_count(std::ssize(problems) - std::int64_t{problems_shown})),
        .fix = fmt::format("`{}` lists them all", suggest("scan --json"))});
}

std::string Context::suggest(std::string_view arguments) const {
  using enum MavenFlag;
  const MavenFlags& flags = invocation().command_line;
  std::string line = fmt::format("m2doctor {}", arguments);
  append_words(line, flags.words_for({settings, global_settings, project_settings, file, profiles, legacy_manager}));
  // A `-D` that is not repeated may have chosen the repository, so `--repo` names it.
  if (arguments_.has(flag::repo) || flags.find(define) != nullptr || config().home_warning)
    line += " --repo " + os::shell_quoted(root_path());
  for (const auto& [definition, location] : flags.all(define)) {
    if (starts_with_any(definition, repeated_properties)) line += " " + os::shell_quoted("-D" + definition);
  }
  append_words(line, arguments_.words_for({flag::maven_version, flag::index}));
  return line;
}

std::string Context::suggest_resolving(std::string_view arguments) const {
  using enum MavenFlag;
  std::string line = suggest(arguments);
  append_words(line, arguments_.words_for({flag::embedded}));
  append_words(line, invocation().command_line.words_for({offline, update, no_update, update_artifacts, update_metadata,
                                                          artifact_policy, metadata_policy, cache_not_found}));
  return line;
}

std::string Context::shorten(const Location& location) const {
  const os::NativePath file(location.file);
  const bool inside = file != root_path() && file.is_within(root_path());
  return to_string(
      Location{inside ? file.relative_to(root_path()).str() : console_.shorten(location.file), location.line});
}

}  // namespace m2doctor
