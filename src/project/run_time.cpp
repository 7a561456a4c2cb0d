#include "project/run_time.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "os/file.hpp"
#include "project/test_providers.hpp"

namespace m2doctor::project {
namespace {

bool is_core(const Run& run, std::string_view name) {
  return run.plugin.group == core_plugin_group && run.plugin.id == fmt::format("maven-{}-plugin", name);
}

bool runs_tests(const Run& run) {
  return (is_core(run, "surefire") && run.goal == "test") ||
         (is_core(run, "failsafe") && run.goal == "integration-test");
}

bool compiles(const Run& run, const Model& model) {
  const bool tests = run.goal == "testCompile";
  if (!is_core(run, "compiler") || (!tests && run.goal != "compile")) return false;
  if (parameter_of(run, model, tests ? "skip" : "skipMain", tests ? "maven.test.skip" : "maven.main.skip") == "true")
    return false;
  const auto sources = model.value(tests ? "project.build.testSourceDirectory" : "project.build.sourceDirectory");
  return os::is_directory(absolute_path(model.directory, sources.value_or("")));
}

}  // namespace

std::string parameter_of(const Run& run, const Model& model, std::string_view name, const std::string& property) {
  const auto& values = run.plugin.configuration.values;
  const auto found = values.find(name);
  return found == values.end() ? model.value(property).value_or("") : model.expand(found->second, run.plugin.place);
}

bool RunTime::is_foreseeable(const Run& run) {
  // Before these versions they used Maven 2's resolver, whose graphs can differ from ours.
  const Version version(run.plugin.version);
  if (runs_tests(run)) return version >= Version("3.0.0");
  if (is_core(run, "compiler")) return run.plugin.configuration.processor_paths.empty() || version >= Version("3.11.0");
  if (is_core(run, "dependency")) return contains(words("list tree resolve build-classpath properties"), run.goal);
  return std::ranges::any_of(words("clean resources failsafe jar war ejb rar ear source install deploy"),
                             [&](const auto& name) { return is_core(run, name); });
}

void RunTime::fetch(CollectRequest request, const Run& run, const Module& module) {
  Dependencies named = request.dependencies;
  if (request.root) named.push_back(*request.root);
  const std::string signature =
      fmt::format("{} {} {}{}", static_cast<const void*>(request.remotes), static_cast<const void*>(request.management),
                  request.root.has_value(), signature_of(named));
  if (!done_.insert(signature).second) return;
  const Artifact plugin = run.plugin.artifact();
  const Trail running{&module.site.asker, &plugin, "running"};
  request.asker = {&running};
  const std::optional<Dependency> root = request.root;
  Graph graph(session_, std::move(request));
  graph.fetch({"provided", "test"});
  ResolvedGraph described = graph.describe(plugin);
  described.id = "fetched by " + described.id;
  if (root) {
    for (auto& each : described.dependencies) ++each.depth;
    described.dependencies.insert(described.dependencies.begin(),
                                  {{root->group, root->id, root->version}, "jar", "runtime"});
  }
  session_.plugins.push_back(std::move(described));
}

void RunTime::fetch_processors(const Run& run, const Module& module) {
  const Model& model = *module.model;
  CollectRequest request{.remotes = module.remotes.for_dependencies};
  for (const auto& written : run.plugin.configuration.processor_paths) {
    Dependency path = model.expand(written);
    path.scope = "runtime";
    for (const auto* entry : model.management.of(path.name())) {
      if (path.version.empty() && entry->key() == path.key()) path.version = entry->version;
    }
    if (path.version.empty()) {
      return session_.ledger.fail(
          {.message = fmt::format("the annotation processor `{}` has no version", path.name()), .where = path.place});
    }
    request.dependencies.push_back(std::move(path));
  }
  if (parameter_of(run, model, "annotationProcessorPathsUseDepMgmt", "") == "true")
    request.management = &model.management;
  fetch(std::move(request), run, module);
}

void RunTime::fetch_for(const Run& run, const Module& module, const Graph& project, const Graph& realm) {
  if (!run.plugin.configuration.processor_paths.empty() && compiles(run, *module.model)) fetch_processors(run, module);
  if (!runs_tests(run) || !has_tests_to_run(run, *module.model)) return;
  for (auto& [dependency, is_projects] : test_providers(run, *module.model, project, realm)) {
    CollectRequest request{.remotes = is_projects ? module.remotes.for_dependencies : module.remotes.for_plugins};
    const Version version(run.plugin.version);
    if (version >= Version("3.0.0") && version < Version("3.2")) {
      request.root = std::move(dependency);
    } else {
      request.dependencies = {std::move(dependency)};
    }
    fetch(std::move(request), run, module);
  }
}

}  // namespace m2doctor::project
