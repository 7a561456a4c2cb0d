#include "ops/explain.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "base/display.hpp"
#include "maven/build/build.hpp"
#include "maven/resolver/resolver.hpp"
#include "ops/diagnosis/diagnosis.hpp"
#include "ops/log/coordinates.hpp"
#include "ops/log/decoration.hpp"
#include "store/index/locate.hpp"

namespace m2doctor {
namespace {

/// The artifact that failed is preferred, since the line may also name the project or a plugin.
std::vector<Artifact> artifacts_in_line(std::string_view line, const Configuration& config) {
  const Strings roots = spellings_of_roots(config);
  std::string_view unread = line;
  const Log log = read_log([&] { return std::exchange(unread, {}); }, roots);
  std::vector<Artifact> found;
  for (const auto& failure : log.failures) {
    const auto is_in_root = [&](const std::string& root) {
      // A line that starts with the root is a path, which the log reader would cut at a space.
      return os::NativePath(failure.path).is_within(os::NativePath(root)) && !line.starts_with(root);
    };
    if (failure.subject && !is_metadata(*failure.subject)) {
      add_once(found, *failure.subject);
    } else if (std::ranges::any_of(roots, is_in_root)) {
      add_once(found, artifact_at(failure.path, config, config.local.roots.front()));
    }
  }
  if (!found.empty()) return found;
  std::string clean;
  remove_markup(line, clean);
  return artifacts_among_words(clean);
}

/// Reads a coordinate, a path, or a line of a log that contains one of those. Throws a UsageError.
Artifact parse_subject(const std::string& text, const Configuration& config, const os::NativePath& working_directory) {
  const std::string_view bare = trim(text);
  const bool is_log_line =
      has(bare, " ") || has(bare, "\t") || ends_with_any(bare, std::array{"'", "\"", "`", ",", ":", "\")"});
  const auto found = is_log_line ? artifacts_in_line(bare, config) : std::vector<Artifact>{};
  if (found.size() == 1) return found.front();
  if (found.empty()) return has(text, "/") ? artifact_at(text, config, working_directory) : parse_coordinate(text);
  const Strings names = map_each(found, [](const Artifact& each) { return to_string(each); });
  throw UsageError({.message = fmt::format("that line names {}", listed(names)),
                    .fix = "give one of them, or pipe the line to `m2doctor diagnose`"});
}

bool has_same_rules(const RemoteRepository& a, const RemoteRepository& b) {
  return a.id == b.id && a.url == b.url && a.mirrored.size() == b.mirrored.size() &&
         a.releases.update.word == b.releases.update.word && a.snapshots.update.word == b.snapshots.update.word &&
         a.releases.enabled == b.releases.enabled && a.snapshots.enabled == b.snapshots.enabled;
}

/// With `trace`, a dry run of the project's build finds the repositories that it has for this artifact.
ExplainResult explain_with(const Configuration& config, const Artifact& artifact, bool is_plugin, bool trace,
                           Time now) {
  if (config.project_fault) throw Error(*config.project_fault);
  const auto& usual = is_plugin ? config.repositories.for_plugins : config.repositories.for_dependencies;
  const auto usage =
      trace ? find_usage(config, artifact, is_plugin ? UsedAs::plugin : UsedAs::anything, disk(), now) : std::nullopt;
  if (!usage || std::ranges::equal(usage->repositories, usual, has_same_rules))
    return {resolve(artifact, usual, config, disk(), now)};
  return {resolve(artifact, usage->repositories, config, disk(), now), usage->chain};
}

bool has_same_outcome(const Answer& a, const Answer& b) {
  const auto requests_of = [](const Answer& answer) {
    Strings requests = map_each(answer.requests, [](const Request& each) { return each.method + each.url; });
    // Maven sends metadata requests in parallel.
    if (std::ranges::all_of(answer.requests, &Request::is_for_metadata)) std::ranges::sort(requests);
    return requests;
  };
  return a.verdict == b.verdict && a.version == b.version && a.file == b.file && requests_of(a) == requests_of(b);
}

}  // namespace

ExplainResult explain(const Environment& environment, const ExplainRequest& request) {
  const Configuration& config = environment.config();
  const Artifact artifact = parse_subject(request.subject, config, environment.invocation().host.working_directory);
  ExplainResult result = explain_with(config, artifact, request.is_plugin, true, environment.now());
  for (const auto& release : known_releases()) {
    if (&release == config.release) continue;
    try {
      // The dry run is repeated for other Maven versions only if it made a difference for this one.
      Answer other = explain_with(environment.config_for(release), artifact, request.is_plugin,
                                  result.chain.has_value(), environment.now())
                         .answer;
      if (!has_same_outcome(result.answer, other)) result.other_mavens.push_back({release.name, std::move(other)});
    } catch (const Error&) {
      result.other_mavens.push_back({release.name});
    }
  }
  environment.warn_of_home();
  environment.warn_of_configuration();
  if (!os::is_directory(environment.root_path())) {
    environment.warn({.message = fmt::format("there is no local repository at `{}`; Maven would create an empty one",
                                             environment.root_path())});
  }
  return result;
}

}  // namespace m2doctor
