#include <fmt/format.h>

#include "base/wording.hpp"
#include "cli/answering.hpp"
#include "cli/command.hpp"
#include "health/pasted.hpp"
#include "project/build.hpp"
#include "resolver/outcome.hpp"
#include "resolver/resolver.hpp"

namespace m2doctor {
namespace {

/// Another release that would do otherwise.
struct Dissent {
  std::string release, verdict, outcome;
};

Artifact read_artifact(const Context& context) {
  const Strings& operands = context.arguments().operands();
  if (operands.empty()) {
    throw UsageError({.message = "`explain` needs a coordinate",
                      .fix = "write group:artifact:version, or the path of a file in the local repository"});
  }
  return artifact_meant_by(operands.front(), context.config(), context.launch().host.working_directory);
}

bool is_plugin(const Context& context) { return context.arguments().has("plugin"); }

const std::vector<RemoteRepository>& usual_repositories(const Context& context, const Configuration& config) {
  return is_plugin(context) ? config.repositories.for_plugins : config.repositories.for_dependencies;
}

/// Where the project's build looks for the artifact, if that is not just where the project's own POM says.
std::optional<Use> special_use(const Context& context, const Configuration& config, const Artifact& artifact) {
  auto use = find_use(config, artifact, is_plugin(context) ? UsedAs::plugin : UsedAs::anything, disk(), context.now());
  const auto is_same = [](const RemoteRepository& a, const RemoteRepository& b) {
    return a.id == b.id && a.url == b.url && a.mirrored.size() == b.mirrored.size() &&
           a.releases.update.word == b.releases.update.word && a.snapshots.update.word == b.snapshots.update.word &&
           a.releases.enabled == b.releases.enabled && a.snapshots.enabled == b.snapshots.enabled;
  };
  return use && std::ranges::equal(use->repositories, usual_repositories(context, config), is_same) ? std::nullopt
                                                                                                    : use;
}

Answer answer_under(const Context& context, const Configuration& config, const Artifact& artifact,
                    const std::optional<Use>& use) {
  if (config.project_fault) throw Error(*config.project_fault);
  return resolve(artifact, use ? use->repositories : usual_repositories(context, config), config, disk(),
                 context.now());
}

/// The build is only worked out again for the other releases if it made a difference for this one.
std::vector<Dissent> find_dissent(const Context& context, const Answer& answer, bool build_matters) {
  std::vector<Dissent> dissent;
  for (const auto& release : known_releases()) {
    if (&release == context.config().release) continue;
    try {
      const Configuration config = context.config_for(release);
      const auto use = build_matters ? special_use(context, config, answer.artifact) : std::nullopt;
      const Answer other = answer_under(context, config, answer.artifact, use);
      if (same_outcome(answer, other)) continue;
      std::string outcome = describe_outcome(other);
      if (outcome == describe_outcome(answer))
        outcome = other.verdict == Verdict::local ? "use another file" : "send other requests";
      dissent.push_back({std::string(release.name), std::string(to_string(other.verdict)), outcome});
    } catch (const Error&) {
      dissent.push_back({std::string(release.name), "fail", "refuse this configuration"});
    }
  }
  return dissent;
}

/// `Maven 3.6.3 and 3.8.9 would fail; 3.10.2 would use the local copy`
std::string describe(const std::vector<Dissent>& dissent) {
  Strings outcomes;
  for (const auto& each : dissent) add_once(outcomes, each.outcome);
  Strings clauses;
  for (const auto& outcome : outcomes) {
    Strings releases;
    for (const auto& each : dissent) {
      if (each.outcome == outcome) releases.push_back(each.release);
    }
    clauses.push_back(fmt::format("{} would {}", listed(releases), outcome));
  }
  return "Maven " + join(clauses, "; ");
}

void print_footer(const Context& context, const std::optional<Use>& use, const std::vector<Dissent>& dissent) {
  const Console& console = context.console();
  console.print();
  if (use) console.print({"  "}, {dim("with the repositories that the build has for " + join(use->chain, " > "))});
  console.print({"  "}, {dim(describe_run(context))});
  const auto& repositories = context.config().repositories.for_dependencies;
  if (std::ranges::count(repositories, unknown_central_url, &RemoteRepository::url) != 0) {
    console.print({"  "}, {dim("no Maven installation tells Central's address, so a marker that no other repository "
                               "explains is taken as Central's")});
  }
  if (!dissent.empty()) console.print({"  "}, {describe(dissent)});
}

ExitCode run_explain(Context& context) {
  const Artifact artifact = read_artifact(context);
  const auto use = special_use(context, context.config(), artifact);
  const Answer answer = answer_under(context, context.config(), artifact, use);
  const auto dissent = find_dissent(context, answer, use.has_value());
  context.warn_of_home();
  context.warn_of_configuration();
  if (!os::is_directory(context.root_path())) {
    context.console().warn(
        {.message =
             fmt::format("there is no local repository at `{}`; Maven would start an empty one", context.root_path())});
  }
  if (context.json()) {
    const Installation& installation = context.installation();
    Json json = answer_json(context, answer);
    json.set("maven", Json::object({{"version", installation.version},
                                    {"rules", installation.release().name},
                                    {"source", to_string(installation.chosen_by)}}));
    json.set("chain", use ? Json(use->chain) : Json());
    json.set("other_releases", Json::array(dissent, [](const Dissent& each) {
               return Json::object(
                   {{"version", each.release}, {"verdict", each.verdict}, {"text", "would " + each.outcome}});
             }));
    context.console().print_json(json);
  } else {
    print_answer(context, answer);
    print_footer(context, use, dissent);
  }
  return answer.verdict == Verdict::fail ? ExitCode::bad_answer : ExitCode::fine;
}

}  // namespace

Command explain_command() {
  return {.name = "explain",
          .operands = "COORDINATE",
          .summary = "whether Maven would use the local copy, ask a remote, or fail, and why",
          .most_operands = 1,
          .examples = {"explain org.acme:widget:1.4", "explain -o org.acme:widget:jar:sources:2.0-SNAPSHOT",
                       "explain --maven 3.10.2 'org.acme:widget:[1.0,2.0)'"},
          .options = {{"plugin", "", "resolve it as a plugin is, from the plugin repositories"}},
          .run = run_explain};
}

}  // namespace m2doctor
