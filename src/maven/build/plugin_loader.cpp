#include "maven/build/plugin_loader.hpp"

#include <fmt/format.h>

#include "maven/build/lifecycle.hpp"
#include "os/archive.hpp"

namespace m2doctor::maven {
namespace {

/// If an element is repeated, Plexus takes the first. And a plugin for Maven 4 may use a newer name.
std::string first_text(const std::vector<XmlElement>& elements, std::string_view name, std::string_view newer = {}) {
  const auto* found =
      find_where(elements, [&](const auto& each) { return each.name() == name || each.name() == newer; });
  return found == nullptr ? "" : found->text();
}

Mojo read_mojo(const std::vector<XmlElement>& parts) {
  return {.phase = first_text(parts, "phase"),
          .resolves = first_text(parts, "requiresDependencyResolution", "dependencyResolution"),
          .collects = first_text(parts, "requiresDependencyCollection", "dependencyCollection"),
          .forked_phase = first_text(parts, "executePhase"),
          .forked_goal = first_text(parts, "executeGoal"),
          .aggregates = first_text(parts, "aggregator") == "true",
          .needs_project = first_text(parts, "requiresProject", "projectRequired") != "false",
          .needs_network = first_text(parts, "requiresOnline", "onlineRequired") == "true"};
}

void bind_phases(const XmlElement& list, Plugins& plugins) {
  for (const auto& phase : list.children()) {
    if (!phase.children().empty()) continue;
    for (const auto& goal : split(phase.text(), ',')) bind_goal(plugins, goal, std::string(phase.name()));
  }
}

Plugins read_lifecycle_mapping(const XmlElement& configuration) {
  Plugins plugins;
  bind_phases(configuration["phases"], plugins);
  for (const auto& lifecycle : configuration["lifecycles"].children()) bind_phases(lifecycle["phases"], plugins);
  return plugins;
}

/// Whatever scope a POM gives a plugin's dependency, it goes on the classpath.
Dependencies with_runtime_scope(Dependencies dependencies) {
  for (auto& each : dependencies) {
    if (each.scope != "system") each.scope = "runtime";
  }
  return dependencies;
}

/// Throws an Error naming the jar if it has no `plugin.xml` that can be read.
PluginDescriptor read_plugin_descriptor(const os::NativePath& jar) {
  const auto bytes = os::read_zip_entry(jar, "META-INF/maven/plugin.xml");
  if (!bytes) {
    throw Error({.message = "Maven cannot load this plugin",
                 .where = {jar.str()},
                 .cause = "the jar is corrupt, or has no `META-INF/maven/plugin.xml`"});
  }
  const XmlDocument document(*bytes, jar.str() + "!/META-INF/maven/plugin.xml");
  const auto parts = document.root().children();
  PluginDescriptor descriptor{first_text(parts, "goalPrefix"), first_text(parts, "requiredMavenVersion"),
                              first_text(parts, "requiredJavaVersion")};
  for (const auto& mojo : document.root()["mojos"].children()) {
    const auto own = mojo.children();
    descriptor.mojos.emplace(first_text(own, "goal"), read_mojo(own));
  }
  return descriptor;
}

Components read_components(const os::NativePath& jar) {
  Components components;
  const auto bytes = os::read_zip_entry(jar, "META-INF/plexus/components.xml");
  if (!bytes) return components;
  const XmlDocument document(*bytes, jar.str() + "!/META-INF/plexus/components.xml");
  for (const auto& component : document.root()["components"].children()) {
    const std::string role = component["role"].text();
    const std::string name = component["role-hint"].text();
    const auto configuration = component["configuration"];
    if (role.ends_with(".LifecycleMapping")) components.packagings[name] = read_lifecycle_mapping(configuration);
    if (role.ends_with(".ArtifactHandler")) {
      components.types.push_back({name, configuration["extension"].value().value_or(name),
                                  configuration["classifier"].text(),
                                  configuration["includesDependencies"].flag(false)});
    }
  }
  return components;
}

}  // namespace

bool PluginFiles::awaits_download() const {
  return !missing.empty() && std::ranges::all_of(missing, [](const MissingArtifact* each) {
    return each->answer.verdict == Verdict::remote;
  });
}

const PluginFiles& PluginLoader::inspect(const Artifact& artifact, const PluginContext& context) {
  const auto [entry, is_new] = inspected_.try_emplace(to_string(artifact));
  PluginFiles& files = entry->second;
  if (!is_new) return files;
  files.is_module = session_.descriptors.find_module(artifact) != nullptr;
  if (files.is_module) return files;
  const RequestTrace trace{&context.trace, nullptr, RequestTrace::Kind::plugin_descriptor};
  const Descriptor& pom = session_.descriptors.describe(artifact, context.repositories, trace);
  files.missing = pom.required_files;
  files.error = pom.error;
  if (pom.model != nullptr) files.required_maven = pom.model->value("project.prerequisites.maven").value_or("");
  const Artifact& moved = pom.relocations.empty() ? artifact : pom.relocations.back();
  const auto& jar = session_.recorder.resolve_file({moved.group, moved.id, moved.version}, context.repositories, trace);
  if (jar.missing != nullptr) files.missing.push_back(jar.missing);
  files.jar = jar.file;
  try {
    if (!jar.file.empty()) files.descriptor = read_plugin_descriptor(jar.file);
  } catch (const Error& error) {
    files.error = error.diagnostic();
  }
  return files;
}

const PluginDescriptor* PluginLoader::require(const Plugin& plugin, const PluginContext& context) {
  const PluginFiles& files = inspect(plugin.artifact(), context);
  for (auto* missing : files.missing) ResolutionRecorder::require(missing);
  if (files.error) session_.recorder.fail(*files.error);
  if (files.descriptor) return &*files.descriptor;
  for (auto* missing : files.missing) session_.recorder.hides_graph(missing);
  if (files.is_module) {
    session_.recorder.warn_incomplete(
        {.message = fmt::format("the plugin `{}` is a module of this build, so what its goals need is not known",
                                plugin.key()),
         .where = plugin.location});
  }
  return nullptr;
}

const Graph& PluginLoader::load(const Plugin& plugin, const PluginContext& context, Kind kind) {
  const auto role = kind == Kind::plugin ? RequestTrace::Kind::plugin : RequestTrace::Kind::extension;
  const Artifact artifact = plugin.artifact();
  Dependency root{plugin.group, plugin.id, plugin.version, "maven-plugin"};
  root.location = plugin.location;
  CollectRequest request{.root = std::move(root),
                         .dependencies = with_runtime_scope(plugin.dependencies),
                         .repositories = context.repositories,
                         .trace = {&context.trace, nullptr, role},
                         .drops_old_wagons = session_.release().excludes_old_wagons};
  auto& graph = graphs_[request.signature()];
  if (graph) return *graph;
  if (kind == Kind::build_extension) inspect(artifact, context);
  graph = std::make_unique<Graph>(session_, std::move(request));
  graph->resolve_files({"provided", "test"});
  ResolvedGraph described = graph->describe(artifact);
  const bool is_final = described.complete || session_.config.offline;
  const Artifact utils{"org.codehaus.plexus", "plexus-utils", "1.1"};
  if (session_.release().injects_plexus_utils && kind != Kind::core_extension && is_final &&
      !graph->version_of(utils.group, utils.id)) {
    ResolutionRecorder::require(
        session_.recorder.resolve_file(utils, context.repositories, {&context.trace, &artifact, role}).missing);
    described.dependencies.push_back({utils, "jar", "runtime"});
  }
  session_.plugins.push_back(std::move(described));
  return *graph;
}

const Components* PluginLoader::components_of(const Plugin& extension, const PluginContext& context) {
  const PluginFiles& files = inspect(extension.artifact(), context);
  if (files.jar.empty()) {
    for (auto* missing : files.missing) session_.recorder.hides_graph(missing);
    return nullptr;
  }
  const auto [entry, is_new] = components_.try_emplace(files.jar);
  try {
    if (is_new) entry->second = read_components(files.jar);
  } catch (const Error& error) {
    session_.recorder.warn_incomplete(error.diagnostic());
  }
  return &entry->second;
}

}  // namespace m2doctor::maven
