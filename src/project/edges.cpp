// From a POM's dependencies to Resolver's: types become extensions, and names become symbols.

#include <fmt/format.h>

#include "project/descriptors.hpp"

namespace m2doctor::project {
namespace {

bool is_strict_about_poms(const Configuration& config) {
  const auto* flag = config.build.flags.find(MavenFlag::strict_descriptors);
  return config.release->model_4 && flag != nullptr && equal_ignoring_case(flag->value, "true");
}

}  // namespace

bool Edge::is_excluded_by(const Exclusions& others) const {
  return !others.empty() &&
         std::ranges::any_of(patterns, [&](Symbol pattern) { return std::ranges::binary_search(others, pattern); });
}

Descriptors::Descriptors(Ledger& ledger, RemoteLists& lists, ModelBuilder& models)
    : ledger_(ledger),
      lists_(lists),
      models_(models),
      is_strict_(is_strict_about_poms(ledger.config())),
      types_{{"maven-plugin", {"jar"}},         {"ejb", {"jar"}},
             {"ejb-client", {"jar", "client"}}, {"test-jar", {"jar", "tests"}},
             {"javadoc", {"jar", "javadoc"}},   {"java-source", {"jar", "sources"}}} {
  for (const auto* name : {"war", "ear", "rar", "par"}) add_type(name, name, "", true);
  if (!ledger.release().model_4) return;
  for (const auto* name : {"modular-jar", "classpath-jar", "processor", "classpath-processor", "modular-processor"}) {
    add_type(name, "jar", "", false);
  }
  add_type("bom", "pom", "", false);
  add_type("fatjar", "jar", "", true);
  add_type("test-java-source", "jar", "test-sources", false);
}

void Descriptors::add_type(const std::string& name, std::string extension, std::string classifier,
                           bool is_self_contained) {
  types_.try_emplace(name, Type{std::move(extension), std::move(classifier), is_self_contained});
}

Symbol Descriptors::symbol(std::string text) {
  return symbols_.try_emplace(std::move(text), static_cast<Symbol>(symbols_.size())).first->second;
}

Descriptors::Type Descriptors::type_of(const Dependency& dependency) const {
  const auto known = dependency.type == "jar" ? types_.end() : types_.find(dependency.type);
  Type type = known == types_.end() ? Type{dependency.type} : known->second;
  if (!dependency.classifier.empty()) type.classifier = dependency.classifier;
  return type;
}

bool Descriptors::manages(const Dependency& entry, const Edge& edge) const {
  const Type type = type_of(entry);
  return type.extension == edge.artifact.extension && type.classifier == edge.artifact.classifier;
}

void Descriptors::add_exclusions(Exclusions& exclusions, const std::vector<Exclusion>& more) {
  for (const auto& each : more) {
    const Symbol pattern = symbol(each.group + ':' + each.id);
    const auto place = std::ranges::lower_bound(exclusions, pattern);
    if (place == exclusions.end() || *place != pattern) exclusions.insert(place, pattern);
  }
}

void Descriptors::set_artifact(Edge& edge, Artifact artifact) {
  const std::string name = artifact.name();
  const std::string key = name + ':' + artifact.extension + ':' + artifact.classifier;
  edge.patterns = {symbol(name), symbol(artifact.group + ":*"), symbol("*:" + artifact.id), symbol("*:*")};
  edge.key = symbol(key);
  // One on disk has no POM, and must not be taken for one that has.
  edge.target = symbol(key + ':' + artifact.version + (edge.system_path.empty() ? "" : ":system"));
  edge.artifact = std::move(artifact);
}

Edge Descriptors::edge_of(const Dependency& dependency) {
  auto [extension, classifier, is_self_contained] = type_of(dependency);
  Edge edge{.type = dependency.type,
            .scope = dependency.scope,
            .system_path = dependency.system_path,
            .optional = equal_ignoring_case(dependency.optional, "true"),
            .is_self_contained = is_self_contained,
            .place = &dependency.place};
  add_exclusions(edge.exclusions, dependency.exclusions);
  set_artifact(edge,
               {dependency.group, dependency.id, dependency.version, std::move(extension), std::move(classifier)});
  return edge;
}

const std::vector<Edge>& Descriptors::edges_of(const Descriptor& descriptor) {
  if (descriptor.edges) return *descriptor.edges;
  auto& edges = descriptor.edges.emplace();
  if (descriptor.model == nullptr) return edges;
  // No graph takes a library's test and provided dependencies, and they are often most of the list.
  for (const auto& dependency : descriptor.model->dependencies) {
    if (is_transitive_scope(dependency.scope)) edges.push_back(edge_of(dependency));
  }
  return edges;
}

}  // namespace m2doctor::project
