#include "maven/graph/graph.hpp"

#include <fmt/format.h>

#include "os/file.hpp"

namespace m2doctor::maven {

bool is_in_project_local_repository(const Artifact& artifact, const Configuration& config) {
  return config.release->has_project_local_repository &&
         os::is_file(config.build.base_directory / "target/project-local-repo" / artifact.group / artifact.id /
                     artifact.version / file_name_of(artifact));
}

Graph::Graph(BuildSession& session, CollectRequest request)
    : session_(session),
      collector_(session, std::move(request)),
      resolution_(resolve_conflicts(collector_, session.release())) {
  for (const auto& problem : resolution_.unsolvable) session.recorder.fail(problem);
  if (resolution_.is_exact) return;
  session.recorder.warn_incomplete(
      {.message = "Maven may choose other versions, because the dependency graph is too complex",
       .cause = "its cycles and exclusions give too many paths to follow, so this answer uses the nearest version"});
}

/// Before `package`, a module's classes are used instead of its jar. Before `compile`, Maven uses the local repository.
bool Graph::is_built(const Model& module, const Edge& edge) const {
  const BuildProgress progress = session_.progress[&module];
  const Artifact& artifact = edge.artifact;
  if (artifact.extension == "pom" || progress == BuildProgress::packaged) return true;
  if (artifact.extension == "jar" && artifact.classifier == "tests") return progress >= BuildProgress::tests_compiled;
  return progress >= BuildProgress::compiled &&
         contains(words("jar ejb-client war rar ejb3 par sar wsr har app-client maven-plugin"), edge.type);
}

void Graph::resolve_file(const Node& node, const RequestTrace& trace, Modules modules) {
  const Edge& edge = *node.edge;
  const Artifact& artifact = node.candidate->artifact;
  if (!edge.system_path.empty()) {
    if (os::is_file(edge.system_path)) return;
    return session_.recorder.fail({.message = fmt::format("the system dependency `{}` is missing", to_string(artifact)),
                                   .where = *edge.location,
                                   .cause = fmt::format("there is no file `{}`", edge.system_path)});
  }
  if (const auto* module = session_.descriptors.find_module(artifact)) {
    if (modules == Modules::not_needed || is_built(*module, edge) ||
        is_in_project_local_repository(artifact, session_.config))
      return;
  }
  const auto& watched = session_.recorder.watched();
  if (watched && watched->id != artifact.id) return;
  MissingArtifact* missing = session_.recorder.resolve_file(artifact, node.source, trace).missing;
  ResolutionRecorder::require(missing);
  // Maven can build without a POM, but not without this file. Once the file can be downloaded, the POM may be too.
  if (missing != nullptr && missing->stops_build())
    session_.recorder.hides_graph(node.candidate->descriptor->missing_pom);
}

void Graph::resolve_files(const std::vector<std::string_view>& excluded_scopes, Modules modules) {
  std::deque<RequestTrace> path;
  for (const auto& item : resolution_.tree) {
    path.resize(item.depth);
    const Node& node = *item.node;
    const RequestTrace above = item.depth == 0 ? RequestTrace{node.trace.parent} : path.back();
    if (node.edge != nullptr && !contains(excluded_scopes, item.scope)) resolve_file(node, above, modules);
    path.push_back(item.depth == 0 ? node.trace : RequestTrace{&path.back(), &node.candidate->artifact});
  }
}

const Node* Graph::find(std::string_view group, std::string_view id) const {
  for (const auto& item : resolution_.tree) {
    const CandidateVersion* candidate = item.node->candidate;
    if (candidate != nullptr && candidate->artifact.id == id && candidate->artifact.group == group) return item.node;
  }
  return nullptr;
}

std::optional<std::string> Graph::version_of(std::string_view group, std::string_view id) const {
  const Node* node = find(group, id);
  return node == nullptr ? std::nullopt : std::optional(node->candidate->artifact.version);
}

os::NativePath Graph::file_of(std::string_view group, std::string_view id) const {
  const Node* node = find(group, id);
  return node == nullptr ? os::NativePath()
                         : session_.recorder.resolve_file(node->candidate->artifact, node->source, {}).file;
}

ResolvedGraph Graph::describe(const Artifact& owner) const {
  ResolvedGraph graph{.id = owner.gav(),
                      .complete = collector_.is_complete() && resolution_.is_exact && resolution_.unsolvable.empty()};
  graph.dependencies.reserve(resolution_.tree.size());
  for (const auto& item : std::span(resolution_.tree).subspan(1)) {
    const CandidateVersion& candidate = *item.node->candidate;
    const std::string& version =
        candidate.descriptor->version.empty() ? candidate.artifact.version : candidate.descriptor->version;
    graph.dependencies.push_back({candidate.artifact.with_version(base_version(version)), item.node->edge->type,
                                  std::string(item.scope), item.optional, item.depth});
  }
  return graph;
}

}  // namespace m2doctor::maven
