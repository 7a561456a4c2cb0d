#include "project/graph.hpp"

#include <fmt/format.h>

#include "os/file.hpp"
#include "project/lifecycle.hpp"

namespace m2doctor::project {

bool is_left_from_earlier_build(const Artifact& artifact, const Configuration& config) {
  return config.release->model_4 &&
         os::is_file(fmt::format("{}/target/project-local-repo/{}/{}/{}/{}", config.build.base_directory,
                                 artifact.group, artifact.id, artifact.version, file_name_of(artifact)));
}

std::string signature_of(const Dependencies& dependencies) {
  std::string text;
  for (const auto& dependency : dependencies) {
    text += fmt::format(" {}:{}", dependency.key(), dependency.version);
    for (const auto& each : dependency.exclusions) text += fmt::format(" -{}:{}", each.group, each.id);
  }
  return text;
}

Graph::Graph(BuildSession& session, CollectRequest request)
    : session_(session),
      request_(std::move(request)),
      collector_(session.ledger, session.descriptors, request_),
      settled_(settle_conflicts(collector_, session.release())) {
  for (const auto& problem : settled_.unsolvable) session.ledger.fail(problem);
  if (settled_.is_exact) return;
  session.ledger.give_up({.message = "Maven may choose other versions, because the graph is too tangled to follow",
                          .cause = "its cycles and exclusions leave too many paths, so here the nearest version wins"});
}

/// Before `package`, a module's classes stand in for its jar. Before that, Maven looks in the local repository.
bool Graph::is_built(const Model& module, const Edge& edge) const {
  const auto progress = session_.progress.find(&module);
  const auto has_reached = [&](std::string_view phase) {
    return progress != session_.progress.end() && progress->second >= *phase_rank(phase, session_.release());
  };
  const Artifact& artifact = edge.artifact;
  if (artifact.extension == "pom" || has_reached("package")) return true;
  if (artifact.extension == "jar" && artifact.classifier == "tests") return has_reached("test-compile");
  return has_reached("compile") &&
         contains(words("jar ejb-client war rar ejb3 par sar wsr har app-client maven-plugin"), edge.type);
}

void Graph::fetch_one(const Node& node, const Trail& asker, Modules modules) {
  const Edge& edge = *node.edge;
  const Artifact& artifact = node.choice->artifact;
  if (!edge.system_path.empty()) {
    if (os::is_file(edge.system_path)) return;
    return session_.ledger.fail({.message = fmt::format("the system dependency `{}` is missing", to_string(artifact)),
                                 .where = *edge.place,
                                 .cause = fmt::format("there is no file `{}`", edge.system_path)});
  }
  if (const auto* module = session_.descriptors.find_module(artifact)) {
    if (modules == Modules::spared || is_built(*module, edge) || is_left_from_earlier_build(artifact, session_.config))
      return;
  }
  const auto& watched = session_.ledger.watched();
  if (watched && watched->id != artifact.id) return;
  Ledger::require(session_.ledger.fetch(artifact, node.source, asker).need);
}

void Graph::fetch(const std::vector<std::string_view>& left_out, Modules modules) {
  std::deque<Trail> path;
  for (const auto& claim : settled_.tree) {
    path.resize(claim.depth);
    const Node& node = *claim.node;
    const Trail above = claim.depth == 0 ? Trail{node.trail.from} : path.back();
    if (node.edge != nullptr && !contains(left_out, claim.scope)) fetch_one(node, above, modules);
    path.push_back(claim.depth == 0 ? node.trail : Trail{&path.back(), &node.choice->artifact});
  }
}

const Node* Graph::find(std::string_view group, std::string_view id) const {
  for (const auto& claim : settled_.tree) {
    const Choice* choice = claim.node->choice;
    if (choice != nullptr && choice->artifact.id == id && choice->artifact.group == group) return claim.node;
  }
  return nullptr;
}

std::optional<std::string> Graph::version_of(std::string_view group, std::string_view id) const {
  const Node* node = find(group, id);
  return node == nullptr ? std::nullopt : std::optional(node->choice->artifact.version);
}

std::string Graph::file_of(std::string_view group, std::string_view id) const {
  const Node* node = find(group, id);
  return node == nullptr ? "" : session_.ledger.fetch(node->choice->artifact, node->source, {}).file;
}

ResolvedGraph Graph::describe(const Artifact& owner) const {
  ResolvedGraph graph{.id = owner.gav(),
                      .complete = collector_.is_complete() && settled_.is_exact && settled_.unsolvable.empty()};
  graph.dependencies.reserve(settled_.tree.size());
  for (const auto& claim : std::span(settled_.tree).subspan(1)) {
    const Choice& choice = *claim.node->choice;
    const std::string& version =
        choice.descriptor->version.empty() ? choice.artifact.version : choice.descriptor->version;
    graph.dependencies.push_back({choice.artifact.with_version(base_version(version)), claim.node->edge->type,
                                  std::string(claim.scope), claim.optional, claim.depth});
  }
  return graph;
}

}  // namespace m2doctor::project
