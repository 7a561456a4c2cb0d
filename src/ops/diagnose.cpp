#include "ops/diagnose.hpp"

#include "maven/build/build.hpp"
#include "ops/check.hpp"
#include "ops/repair.hpp"

namespace m2doctor {
namespace {

/// Each needs a dry run of the build. Any further artifact gets the repositories of the project and of the log.
constexpr int most_artifacts_traced = 100;

}  // namespace

Log read_log(const Environment& environment, const std::function<std::string_view()>& next) {
  Log log = read_log(next, spellings_of_roots(environment.config()));
  if (log.shows(Fact::truncated))
    environment.warn({.message = "the log has too many failures; only the first ones are diagnosed"});
  return log;
}

Diagnosis diagnose(const Environment& environment, const Log& log) {
  // A log made with `-V` or `-X` shows the Maven version.
  const bool names_version = !log.maven_version.empty() && !environment.options().maven;
  const Configuration config =
      names_version ? environment.config_for(nearest_release(log.maven_version)) : environment.config();
  int traced = 0;
  const auto repositories_for = [&](const Artifact& artifact, bool is_plugin) {
    const UsedAs used_as = is_plugin ? UsedAs::plugin : UsedAs::anything;
    auto usage = ++traced > most_artifacts_traced ? std::nullopt
                                                  : find_usage(config, artifact, used_as, disk(), environment.now());
    if (usage) return std::move(usage->repositories);
    return is_plugin ? config.repositories.for_plugins : config.repositories.for_dependencies;
  };
  const auto search = [&](const auto& reads) {
    return os::is_directory(environment.root_path()) ? check(environment, {.reads = reads}).issues : Issues{};
  };
  return diagnose(log, config, {repositories_for, search}, environment.now());
}

FixResult diagnose_and_fix(const Environment& environment, const Log& log, const ChangeOptions& change,
                           const Confirm<FixResult>& confirm) {
  ChangeSession session(environment, change);
  FixResult result;
  result.plan = session.plan([&](PlanBuilder& builder) {
    result.diagnosis = diagnose(environment, log);
    plan_fixes(environment, builder, result.diagnosis.issues);
  });
  // If the fixes change nothing, none of them can be called automatic.
  for (auto& issue : result.diagnosis.issues) {
    for (auto& fix : issue.fixes) fix.automatic = fix.automatic && !result.plan.is_empty();
  }
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
