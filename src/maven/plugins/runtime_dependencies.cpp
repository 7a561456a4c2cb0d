#include "maven/plugins/runtime_dependencies.hpp"

#include <fmt/format.h>

#include "maven/plugins/test_providers.hpp"
#include "os/file.hpp"

namespace m2doctor::maven {
namespace {

bool is_core(const PluginGoal& run, std::string_view name) {
  return run.plugin.group == core_plugin_group && run.plugin.id == fmt::format("maven-{}-plugin", name);
}

bool runs_tests(const PluginGoal& run) {
  return (is_core(run, "surefire") && run.goal == "test") ||
         (is_core(run, "failsafe") && run.goal == "integration-test");
}

bool compiles(const PluginGoal& run, const Model& model) {
  const bool tests = run.goal == "testCompile";
  if (!is_core(run, "compiler") || (!tests && run.goal != "compile")) return false;
  if (run.parameter(model, tests ? "skip" : "skipMain", tests ? "maven.test.skip" : "maven.main.skip") == "true")
    return false;
  const auto sources = model.value(tests ? "project.build.testSourceDirectory" : "project.build.sourceDirectory");
  return os::is_directory(model.directory.resolve(sources.value_or("")));
}

Dependency read_processor_path(const ConfigurationNode& path) {
  const auto text = [](const ConfigurationNode& parent, std::string_view name) {
    return parent.child(name) == nullptr ? "" : parent.child(name)->value;
  };
  Dependency dependency{.group = text(path, "groupId"),
                        .id = text(path, "artifactId"),
                        .version = text(path, "version"),
                        .classifier = text(path, "classifier"),
                        .scope = "runtime",
                        .location = path.location};
  if (!text(path, "type").empty()) dependency.type = text(path, "type");
  if (const auto* exclusions = path.child("exclusions")) {
    for (const auto& each : exclusions->children)
      dependency.exclusions.push_back({text(each, "groupId"), text(each, "artifactId")});
  }
  return dependency;
}

std::span<const ConfigurationNode> processor_paths(const PluginGoal& run) {
  const auto* list = run.configured("annotationProcessorPaths");
  return list == nullptr ? std::span<const ConfigurationNode>() : list->children;
}

/// Resolves the graph and its files, once for all modules.
void resolve_request(BuildSession& session, CollectRequest request, const GoalContext& context) {
  if (!session.runtime_requests.insert(request.signature()).second) return;
  const Artifact plugin = context.run.plugin.artifact();
  const RequestTrace module{nullptr, &context.model.artifact};
  const RequestTrace running{&module, &plugin, RequestTrace::Kind::running_plugin};
  request.trace = {&running};
  const std::optional<Dependency> root = request.root;
  Graph graph(session, std::move(request));
  graph.resolve_files({"provided", "test"});
  ResolvedGraph described = graph.describe(plugin);
  described.id = "fetched by " + described.id;
  if (root) {
    for (auto& each : described.dependencies) ++each.depth;
    described.dependencies.insert(described.dependencies.begin(),
                                  {{root->group, root->id, root->version}, "jar", "runtime"});
  }
  session.plugins.push_back(std::move(described));
}

void resolve_processors(BuildSession& session, const GoalContext& context) {
  const DependencyManagement& management = context.model.management;
  CollectRequest request{.repositories = context.repositories.for_dependencies};
  for (const auto& written : processor_paths(context.run)) {
    Dependency path = read_processor_path(written);
    for (const auto* entry : management.of(path.name())) {
      if (path.version.empty() && entry->key() == path.key()) path.version = entry->version;
    }
    if (path.version.empty()) {
      return session.recorder.fail({.message = fmt::format("the annotation processor `{}` has no version", path.name()),
                                    .where = path.location});
    }
    request.dependencies.push_back(std::move(path));
  }
  if (context.run.parameter(context.model, "annotationProcessorPathsUseDepMgmt", "") == "true")
    request.management = &management;
  resolve_request(session, std::move(request), context);
}

}  // namespace

bool has_known_downloads(const PluginGoal& run) {
  // Before these versions they use Maven 2's resolver, whose graphs can differ from ours.
  const Version version(run.plugin.version);
  if (runs_tests(run)) return version >= Version("3.0.0");
  if (is_core(run, "compiler")) return processor_paths(run).empty() || version >= Version("3.11.0");
  if (is_core(run, "dependency")) return contains(words("list tree resolve build-classpath properties"), run.goal);
  return std::ranges::any_of(words("clean resources failsafe jar war ejb rar ear source install deploy"),
                             [&](const auto& name) { return is_core(run, name); });
}

void resolve_runtime_dependencies(BuildSession& session, const GoalContext& context) {
  const PluginGoal& run = context.run;
  if (!processor_paths(run).empty() && compiles(run, context.model)) resolve_processors(session, context);
  if (!runs_tests(run) || !has_tests_to_run(run, context.model)) return;
  for (auto& request : test_providers(context)) resolve_request(session, std::move(request), context);
}

}  // namespace m2doctor::maven
