// The course of a dry run, in Maven's order: core extensions, the modules' POMs, their extensions, and then for each
// module its plan, its dependencies, its plugins' dependencies, and what those fetch while they run.

#include "project/build.hpp"

#include <fmt/format.h>

#include "project/extensions.hpp"
#include "project/run_time.hpp"
#include "project/unfollowed.hpp"

namespace m2doctor::project {
namespace {

/// What the goals ask of a module's dependencies.
struct Demand {
  bool collects = false;
  std::vector<std::string_view> left_out{"compile", "provided",  "system",       "runtime",
                                         "test",    "test-only", "test-runtime", "compile-only"};

  [[nodiscard]] bool resolves() const { return !contains(left_out, "compile"); }

  void add(const Run& run) {
    // Of a plugin that is not here we assume the usual, so that a first build still gets its list.
    const std::string_view usual = run.goal == "compile" ? "compile" : "test";
    const bool is_simple = contains(words("clean resources testResources install deploy"), run.goal);
    if (run.mojo == nullptr && is_simple) return;
    const std::string_view path = run.mojo == nullptr ? usual : run.mojo->resolves;
    collects = collects || !path.empty() || !run.mojo->collects.empty();
    if (path.empty()) return;
    std::erase_if(left_out, [&](std::string_view scope) {
      if (path == "test" || scope == "compile" || has(path, scope)) return true;
      return has(path, "compile") && (scope == "provided" || scope == "system" || scope == "compile-only");
    });
  }
};

class DryRun {
 public:
  DryRun(const Configuration& config, const Files& files, Time now)
      : session_(config, files, now), loader_(session_), run_time_(session_) {
    note_unfollowed(session_.ledger, Affects::any_graph);
  }

  Ledger& ledger() { return session_.ledger; }

  /// Leaves its memory for the end of the process to free.
  static void abandon(std::unique_ptr<DryRun> run) {
    run->session_.stored_poms.stop_guessing();
    // Still reachable, and so no leak to a sanitizer.
    [[maybe_unused]] static DryRun* volatile const abandoned = run.release();
  }

  Build of_libraries(const std::vector<Artifact>& libraries) {
    CollectRequest request{.remotes = session_.lists.intern(session_.config.repositories.for_dependencies)};
    Strings names;
    for (const auto& [group, id, version, extension, classifier] : libraries) {
      request.dependencies.push_back({group, id, version, extension, classifier, "compile"});
      names.push_back(fmt::format("{}:{}:{}", group, id, version));
    }
    Graph graph(session_, std::move(request));
    graph.fetch({});
    build_.modules = {graph.describe({})};
    build_.modules.front().id = join(names, ", ");
    session_.ledger.close(build_);
    return std::move(build_);
  }

  void run_project(const Strings& tasks) {
    check_tasks(tasks, session_.release());
    load_core_extensions();
    const BuiltIns built_ins(session_.config);
    reactor_ = read_reactor(session_, built_ins.super_pom());
    selected_ = select_modules(reactor_, session_.config);
    for (auto& module : reactor_.modules) {
      if (module.model != nullptr) load_extensions(session_, loader_, built_ins, module);
    }
    const std::set<const Module*> selected(selected_.begin(), selected_.end());
    for (const auto& module : reactor_.modules) {
      const bool is_known =
          selected.contains(&module) || is_left_from_earlier_build(module.artifact(), session_.config);
      if (module.model != nullptr && is_known) session_.descriptors.add_module(*module.model);
    }
    for (auto* module : selected_) {
      if (module->model != nullptr) run_module(*module, tasks);
      // For the others, the first module that wants a watched artifact has already got it.
      if (!session_.ledger.uses().empty()) break;
    }
  }

  Build of_project(const Strings& tasks) {
    run_project(tasks);
    session_.ledger.close(build_);
    build_.plugins = std::move(session_.plugins);
    for (const auto* module : selected_) {
      // From here on nothing counts as needed, so a graph that no goal asked for may be worked out too.
      if (module->is_whole && !described_.contains(module)) graph_of(*module);
      ResolvedGraph& graph = build_.modules.emplace_back(std::move(described_[module]));
      const Artifact& own = module->artifact();
      graph.id = own.gav();
      graph.pom = module->pom->place.file;
      graph.complete = graph.complete && module->is_whole;
    }
    return std::move(build_);
  }

 private:
  void load_core_extensions() {
    const Plugins extensions = read_core_extensions(session_.config);
    if (extensions.empty()) return;
    const BuildSetup& setup = session_.config.build;
    auto outside = collect_repositories(
        {session_.release(), setup.settings, setup.activation, setup.system, setup.user, setup.central_url}, {});
    core_site_.remotes = session_.lists.intern(std::move(outside.for_plugins));
    for (const auto& each : extensions) {
      loader_.load(each, core_site_, PluginLoader::Kind::core_extension);
      add_once(build_.may_fetch_more, each.key() + ':' + each.version);
    }
    imitate_extensions(session_.config, extensions);
  }

  std::unique_ptr<Graph> graph_of(const Module& module) {
    auto graph = std::make_unique<Graph>(session_, CollectRequest{.dependencies = module.model->dependencies,
                                                                  .management = &module.model->management,
                                                                  .remotes = module.remotes.for_dependencies,
                                                                  .asker = module.site.asker});
    if (!session_.ledger.watched()) described_[&module] = graph->describe(module.artifact());
    return graph;
  }

  void resolve_for_aggregator(const Run& run) {
    Demand demand;
    demand.add(run);
    if (!demand.collects || !aggregated_.insert(run.mojo).second) return;
    for (const auto* module : selected_) {
      if (!module->is_whole) continue;
      const auto graph = graph_of(*module);
      if (demand.resolves()) graph->fetch(demand.left_out, Graph::Modules::spared);
    }
  }

  void run_module(Module& module, const Strings& tasks) {
    const bool is_first = &module == (contains(selected_, reactor_.top) ? reactor_.top : selected_.front());
    const Plan plan = plan_module(session_, loader_, module, tasks, is_first);
    Demand demand;
    for (const auto& run : plan.runs) {
      if (run.mojo != nullptr && run.mojo->aggregates) {
        resolve_for_aggregator(run);
      } else {
        demand.add(run);
      }
    }
    const auto graph = demand.collects && module.is_whole ? graph_of(module) : nullptr;
    if (graph && demand.resolves()) graph->fetch(demand.left_out);
    for (const auto& run : plan.runs) {
      const Graph& realm = loader_.load(run.plugin, module.site, PluginLoader::Kind::plugin);
      if (graph) run_time_.fetch_for(run, module, *graph, realm);
      if (!RunTime::is_foreseeable(run)) add_once(build_.may_fetch_more, run.plugin.key() + ':' + run.plugin.version);
    }
    session_.progress[module.model] = plan.last_phase;
  }

  BuildSession session_;
  PluginLoader loader_;
  RunTime run_time_;
  PluginSite core_site_{nullptr, {nullptr, nullptr, "core extensions"}};
  Reactor reactor_;
  Modules selected_;
  std::map<const Module*, ResolvedGraph> described_;
  std::set<const Mojo*> aggregated_;
  Build build_;
};

}  // namespace
}  // namespace m2doctor::project

namespace m2doctor {
namespace {

bool is_for_plugin(const Use& use) {
  return std::ranges::any_of(use.chain, [](const std::string& link) {
    return has(link, "plugin ") || has(link, "extension") || link == "plugins" || link.starts_with("running");
  });
}

}  // namespace

std::string ResolvedDependency::coordinate() const {
  return to_string(Artifact{artifact.group, artifact.id, artifact.version, type, artifact.classifier});
}

Build dry_run(const Configuration& config, const BuildRequest& request, const Files& files, Time now) {
  if (config.project_fault) throw Error(*config.project_fault);
  if (request.libraries.empty() && config.project.empty()) {
    throw UsageError({.message = "there is no `pom.xml` here",
                      .fix = "run it in a project, name one with `-f`, or give a library's coordinates"});
  }
  auto run = std::make_unique<project::DryRun>(config, files, now);
  Build build = request.libraries.empty() ? run->of_project(request.goals.empty() ? Strings{"verify"} : request.goals)
                                          : run->of_libraries(request.libraries);
  if (request.is_last_work) project::DryRun::abandon(std::move(run));
  return build;
}

std::optional<Use> find_use(const Configuration& config, const Artifact& artifact, UsedAs used_as, const Files& files,
                            Time now) {
  if (config.project.empty() || config.project_fault) return std::nullopt;
  project::DryRun run(config, files, now);
  run.ledger().watch(artifact);
  try {
    run.run_project({"verify"});
  } catch (const Error&) {
    return std::nullopt;
  }
  std::vector<Use> uses = run.ledger().uses();
  if (used_as == UsedAs::plugin) std::erase_if(uses, std::not_fn(is_for_plugin));
  const auto best = std::ranges::min_element(uses, {}, [&](const Use& use) {
    const bool is_same_file =
        use.artifact.extension == artifact.extension && use.artifact.classifier == artifact.classifier;
    return std::tuple(!is_same_file, use.verdict == Verdict::local, is_for_plugin(use));
  });
  return best == uses.end() ? std::nullopt : std::optional(*best);
}

}  // namespace m2doctor
