// A dry run has the same order as Maven's `DefaultMaven`: core extensions, the modules' POMs, their extensions, and
// then for each module its plan, its dependencies, its plugins' dependencies, and what those download while they run.

#include "maven/build/build.hpp"

#include "maven/build/execution_plan.hpp"
#include "maven/build/extensions.hpp"
#include "maven/build/reactor.hpp"
#include "maven/model/project_loader.hpp"
#include "maven/plugins/runtime_dependencies.hpp"

namespace m2doctor::maven {
namespace {

/// Which of a module's dependencies its goals need.
struct ResolutionScope {
  bool collects = false;
  std::vector<std::string_view> excluded_scopes{"compile", "provided",  "system",       "runtime",
                                                "test",    "test-only", "test-runtime", "compile-only"};

  [[nodiscard]] bool resolves() const { return !contains(excluded_scopes, "compile"); }

  void add(const MojoExecution& run) {
    // For a missing plugin, assume the usual scope, so that the dependencies of a first build are still listed.
    const std::string_view usual = run.goal == "compile" ? "compile" : "test";
    const bool is_simple = contains(words("clean resources testResources install deploy"), run.goal);
    if (run.mojo == nullptr && is_simple) return;
    const std::string_view classpath = run.mojo == nullptr ? usual : run.mojo->resolves;
    collects = collects || !classpath.empty() || !run.mojo->collects.empty();
    if (classpath.empty()) return;
    std::erase_if(excluded_scopes, [&](std::string_view scope) {
      if (classpath == "test" || scope == "compile" || has(classpath, scope)) return true;
      return has(classpath, "compile") && (scope == "provided" || scope == "system" || scope == "compile-only");
    });
  }
};

class DryRun {
 public:
  DryRun(const Configuration& config, const Files& files, Time now) : session_(config, files, now) {
    session_.recorder.warn_of_unsupported_properties(PropertyEffect::on_every_graph);
  }

  ResolutionRecorder& recorder() { return session_.recorder; }

  /// Leaves its memory to be freed when the process ends.
  static void abandon(std::unique_ptr<DryRun> run) {
    run->session_.poms.stop_reading_ahead();
    // Still reachable, so a sanitizer reports no leak.
    [[maybe_unused]] static DryRun* volatile const abandoned = run.release();
  }

  Build of_libraries(const std::vector<Artifact>& libraries) {
    CollectRequest request{.repositories = session_.lists.intern(session_.config.repositories.for_dependencies)};
    for (const auto& [group, id, version, extension, classifier] : libraries)
      request.dependencies.push_back({group, id, version, extension, classifier, "compile"});
    Graph graph(session_, std::move(request));
    graph.resolve_files({});
    build_.modules = {graph.describe({})};
    build_.modules.front().id = join(map_each(libraries, &Artifact::gav), ", ");
    take_results();
    return std::move(build_);
  }

  void run_project(const Strings& tasks) {
    check_tasks(tasks, session_.release());
    load_core_extensions();
    const LifecycleMappings lifecycles(session_.config);
    reactor_ = read_reactor(session_, lifecycles.super_pom());
    selected_ = select_modules(reactor_, session_.config);
    for (auto& module : reactor_.modules) {
      if (module.model != nullptr) load_extensions(plugins_, lifecycles, module);
    }
    const std::set<const Module*> selected(selected_.begin(), selected_.end());
    for (const auto& module : reactor_.modules) {
      const bool is_known =
          selected.contains(&module) || is_in_project_local_repository(module.artifact(), session_.config);
      if (module.model != nullptr && is_known) session_.descriptors.add_module(*module.model);
    }
    run_modules(tasks);
  }

  void run_modules(const Strings& tasks) {
    if (selected_.empty()) return;
    Module& top = contains(selected_, reactor_.top) ? *reactor_.top : *selected_.front();
    const Strings for_each = top.model == nullptr ? tasks : tasks_for_each_module(plugins_, top, tasks);
    for (auto* module : selected_) {
      const Strings& own = module == &top ? tasks : for_each;
      if (module->model != nullptr && !own.empty()) run_module(*module, own);
      // The first module that needs the watched artifact downloads it for all the others.
      if (!session_.recorder.usages().empty()) break;
    }
  }

  Build of_project(const Strings& tasks) {
    run_project(tasks);
    take_results();
    build_.plugins = std::move(session_.plugins);
    for (const auto* module : selected_) {
      // The results are already taken, so a graph that no goal needs can be resolved too.
      if (module->is_complete && !described_.contains(module)) graph_of(*module);
      ResolvedGraph& graph = build_.modules.emplace_back(std::move(described_[module]));
      graph.id = module->artifact().gav();
      graph.pom = module->pom->file;
      graph.complete = graph.complete && module->is_complete;
    }
    return std::move(build_);
  }

 private:
  /// What is resolved after this is not part of the build.
  void take_results() {
    const ResolutionRecorder& recorder = session_.recorder;
    build_.needs.assign(recorder.missing().begin(), recorder.missing().end());
    build_.problems = recorder.problems();
    build_.warnings = recorder.warnings();
    build_.complete = recorder.is_complete();
    build_.files = recorder.used_files();
    const auto is_remote = [](const MissingArtifact& each) { return each.answer.verdict == Verdict::remote; };
    if (std::ranges::any_of(build_.needs, is_remote)) build_.verdict = Verdict::remote;
    if (!build_.problems.empty() || std::ranges::any_of(build_.needs, &MissingArtifact::stops_build))
      build_.verdict = Verdict::fail;
  }

  void load_core_extensions() {
    const Plugins extensions = read_core_extensions(session_.config);
    if (extensions.empty()) return;
    core_context_.repositories = session_.lists.intern(repositories_without_project(session_.config).for_plugins);
    for (const auto& each : extensions) {
      plugins_.loader.load(each, core_context_, PluginLoader::Kind::core_extension);
      add_once(build_.may_fetch_more, each.key() + ':' + each.version);
    }
    define_detected_os(session_.config, extensions);
  }

  std::unique_ptr<Graph> graph_of(const Module& module) {
    auto graph = std::make_unique<Graph>(session_, CollectRequest{.dependencies = module.model->dependencies,
                                                                  .management = &module.model->management,
                                                                  .repositories = module.repositories.for_dependencies,
                                                                  .trace = module.context.trace});
    if (!session_.recorder.watched()) described_[&module] = graph->describe(module.artifact());
    return graph;
  }

  void resolve_for_aggregator(const MojoExecution& run) {
    ResolutionScope scope;
    scope.add(run);
    if (!scope.collects || !aggregated_.insert(run.mojo).second) return;
    for (const auto* module : selected_) {
      if (!module->is_complete) continue;
      const auto graph = graph_of(*module);
      if (scope.resolves()) graph->resolve_files(scope.excluded_scopes, Graph::Modules::not_needed);
    }
  }

  void run_module(Module& module, const Strings& tasks) {
    const ExecutionPlan plan = plan_module(plugins_, module, tasks);
    ResolutionScope scope;
    for (const auto& run : plan.runs) {
      if (run.mojo != nullptr && run.mojo->aggregates) {
        resolve_for_aggregator(run);
      } else {
        scope.add(run);
      }
    }
    const auto graph = scope.collects && module.is_complete ? graph_of(module) : nullptr;
    if (graph && scope.resolves()) graph->resolve_files(scope.excluded_scopes);
    for (const auto& run : plan.runs) {
      const Graph& plugin_graph = plugins_.loader.load(run.plugin, module.context, PluginLoader::Kind::plugin);
      if (graph)
        resolve_runtime_dependencies(session_, {run, *module.model, module.repositories, *graph, plugin_graph});
      if (!has_known_downloads(run)) add_once(build_.may_fetch_more, run.plugin.key() + ':' + run.plugin.version);
    }
    session_.progress[module.model] = plan.progress;
  }

  BuildSession session_;
  PluginServices plugins_{session_};
  PluginContext core_context_{nullptr, {nullptr, nullptr, RequestTrace::Kind::core_extensions}};
  Reactor reactor_;
  Modules selected_;
  std::map<const Module*, ResolvedGraph> described_;
  std::set<const Mojo*> aggregated_;
  Build build_;
};

}  // namespace
}  // namespace m2doctor::maven

namespace m2doctor {

Build dry_run(const Configuration& config, const BuildRequest& request, const Files& files, Time now) {
  if (config.project_fault) throw Error(*config.project_fault);
  if (request.libraries.empty() && config.project.empty()) {
    throw UsageError({.message = "there is no `pom.xml` here",
                      .fix = "run it in a project, name one with `-f`, or give a library's coordinates"});
  }
  auto run = std::make_unique<maven::DryRun>(config, files, now);
  Build build = request.libraries.empty() ? run->of_project(request.goals.empty() ? Strings{"verify"} : request.goals)
                                          : run->of_libraries(request.libraries);
  if (request.is_last_work) maven::DryRun::abandon(std::move(run));
  return build;
}

std::optional<ArtifactUsage> find_usage(const Configuration& config, const Artifact& artifact, UsedAs used_as,
                                        const Files& files, Time now) {
  if (config.project.empty() || config.project_fault) return std::nullopt;
  maven::DryRun run(config, files, now);
  run.recorder().watch(artifact);
  try {
    run.run_project({"verify"});
  } catch (const Error&) {
    return std::nullopt;
  }
  std::vector<ArtifactUsage> usages = run.recorder().usages();
  if (used_as == UsedAs::plugin) std::erase_if(usages, std::not_fn(&ArtifactUsage::is_for_plugin));
  const auto best = std::ranges::min_element(usages, {}, [&](const ArtifactUsage& usage) {
    const bool is_same_file =
        usage.artifact.extension == artifact.extension && usage.artifact.classifier == artifact.classifier;
    return std::tuple(!is_same_file, usage.verdict == Verdict::local, usage.is_for_plugin);
  });
  return best == usages.end() ? std::nullopt : std::optional(*best);
}

}  // namespace m2doctor
