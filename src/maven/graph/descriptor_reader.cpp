#include "maven/graph/descriptor_reader.hpp"

#include <fmt/format.h>

namespace m2doctor::maven {
namespace {

/// Maven only warns if no repository has a POM. Any other failure stops it.
bool is_only_not_found(const Answer& answer) {
  using enum Reason;
  return answer.steps_with({blocked, transfer_error_cached, unsupported_layout, unreadable_tracking_file, no_version})
      .empty();
}

std::optional<Artifact> relocation_of(const Model& model, Artifact artifact) {
  if (!model.pom.relocation) return std::nullopt;
  for (const auto part : {&Artifact::group, &Artifact::id, &Artifact::version}) {
    const std::string moved = model.expand((*model.pom.relocation).*part, model.pom.location);
    if (!moved.empty()) artifact.*part = moved;
  }
  return artifact;
}

bool is_strict_about_poms(const Configuration& config) {
  const auto* flag = config.build.flags.find(MavenFlag::strict_descriptors);
  return config.release->has_strict_descriptor_flag && flag != nullptr && equal_ignoring_case(flag->value, "true");
}

}  // namespace

bool Edge::is_excluded_by(const Exclusions& others) const {
  return !others.empty() &&
         std::ranges::any_of(patterns, [&](Symbol pattern) { return std::ranges::binary_search(others, pattern); });
}

EdgeFactory::EdgeFactory(const Release& release) {
  for (const auto& type : standard_artifact_types()) add_type(type);
  if (!release.has_extra_types) return;
  for (const auto* name : {"modular-jar", "classpath-jar", "processor", "classpath-processor", "modular-processor"}) {
    add_type({name, "jar"});
  }
  add_type({"bom", "pom"});
  add_type({"fatjar", "jar", "", true});
  add_type({"test-java-source", "jar", "test-sources"});
}

Symbol EdgeFactory::symbol(std::string text) {
  return symbols_.try_emplace(std::move(text), static_cast<Symbol>(symbols_.size())).first->second;
}

ArtifactType EdgeFactory::type_of(const Dependency& dependency) const {
  const auto* known = dependency.type == "jar" ? nullptr : find_value(types_, dependency.type);
  ArtifactType type = known == nullptr ? ArtifactType{.extension = dependency.type} : *known;
  if (!dependency.classifier.empty()) type.classifier = dependency.classifier;
  return type;
}

bool EdgeFactory::manages(const Dependency& entry, const Edge& edge) const {
  const ArtifactType type = type_of(entry);
  return type.extension == edge.artifact.extension && type.classifier == edge.artifact.classifier;
}

void EdgeFactory::add_exclusions(Exclusions& exclusions, const std::vector<Exclusion>& more) {
  for (const auto& each : more) exclusions.push_back(symbol(each.group + ':' + each.id));
  if (!more.empty()) sort_unique(exclusions);
}

void EdgeFactory::set_artifact(Edge& edge, Artifact artifact) {
  const std::string name = artifact.name();
  const std::string key = name + ':' + artifact.extension + ':' + artifact.classifier;
  edge.patterns = {symbol(name), symbol(artifact.group + ":*"), symbol("*:" + artifact.id), symbol("*:*")};
  edge.key = symbol(key);
  // A `system` dependency has no POM, so it must differ from the same artifact in a repository.
  edge.target = symbol(key + ':' + artifact.version + (edge.system_path.empty() ? "" : ":system"));
  edge.artifact = std::move(artifact);
}

Edge EdgeFactory::edge_of(const Dependency& dependency) {
  auto [name, extension, classifier, includes_dependencies] = type_of(dependency);
  Edge edge{.type = dependency.type,
            .scope = dependency.scope,
            .system_path = os::NativePath(dependency.system_path),
            .optional = equal_ignoring_case(dependency.optional, "true"),
            .includes_dependencies = includes_dependencies,
            .location = &dependency.location};
  add_exclusions(edge.exclusions, dependency.exclusions);
  set_artifact(edge,
               {dependency.group, dependency.id, dependency.version, std::move(extension), std::move(classifier)});
  return edge;
}

ArtifactDescriptorReader::ArtifactDescriptorReader(ResolutionRecorder& recorder, RepositoryLists& lists, PomCache& poms,
                                                   ModelBuilder& models, EdgeFactory& edges)
    : recorder_(recorder),
      lists_(lists),
      poms_(poms),
      models_(models),
      edges_(edges),
      is_strict_(is_strict_about_poms(recorder.config())) {}

const Model* ArtifactDescriptorReader::find_module(const Artifact& artifact) const {
  for (auto [each, last] = modules_.equal_range(artifact.name()); each != last; ++each) {
    if (each->second->artifact.version == artifact.version) return each->second;
  }
  return nullptr;
}

/// False if the POM is missing or invalid.
bool ArtifactDescriptorReader::read_pom(Descriptor& descriptor, const Artifact& artifact,
                                        const RepositoryList* repositories, const RequestTrace& trace) {
  descriptor.model = nullptr;
  const auto& resolved = recorder_.resolve_file(pom_of(artifact), repositories, trace);
  descriptor.version = resolved.version;
  if (resolved.missing != nullptr && !is_only_not_found(resolved.missing->answer))
    descriptor.required_files.push_back(resolved.missing);
  if (resolved.file.empty()) {
    descriptor.is_known = resolved.missing->answer.reason == Reason::not_found_cached;
    descriptor.missing_pom = resolved.missing;
    return false;
  }
  try {
    const Model*& built = built_[resolved.file];
    if (built == nullptr) built = &models_.build(resolved.file, repositories, {&trace, &artifact});
    descriptor.model = built;
  } catch (const UnresolvableModel& unresolvable) {
    descriptor.is_known = false;
    descriptor.required_files = unresolvable.missing;
  } catch (const Error& error) {
    descriptor.error = error.diagnostic();
  }
  return descriptor.model != nullptr;
}

const Descriptor& ArtifactDescriptorReader::describe(const Artifact& artifact, const RepositoryList* repositories,
                                                     const RequestTrace& trace) {
  const auto [entry, is_new] =
      descriptors_[recorder_.release().rereads_poms ? repositories : nullptr].try_emplace(to_string(artifact));
  Descriptor& descriptor = entry->second;
  if (!is_new) return descriptor;
  std::vector<Artifact> visited{pom_of(artifact)};
  while (true) {
    const Artifact current = visited.back();
    descriptor.version = current.version;
    if (const auto* module = find_module(current)) {
      descriptor.model = module;
      break;
    }
    auto moved =
        read_pom(descriptor, current, repositories, trace) ? relocation_of(*descriptor.model, current) : std::nullopt;
    if (!moved || (*moved == current && recorder_.release().may_relocate_in_place)) break;
    descriptor.relocations.push_back(*moved);
    if (contains(visited, *moved)) {
      descriptor.error = {.where = descriptor.model->pom.location, .cause = "the relocations form a cycle"};
      descriptor.model = nullptr;
      descriptor.relocations.clear();
      break;
    }
    visited.push_back(std::move(*moved));
  }
  return descriptor;
}

const Descriptor& ArtifactDescriptorReader::read_candidate(CandidateVersion& candidate, const Edge& edge,
                                                           const RepositoryList* repositories,
                                                           const RequestTrace& trace) {
  static const Descriptor without_pom{.edges = std::vector<Edge>{}};
  if (candidate.descriptor != nullptr) return *candidate.descriptor;
  const Descriptor& descriptor =
      edge.system_path.empty() ? describe(candidate.artifact, repositories, trace) : without_pom;
  candidate.descriptor = &descriptor;
  for (auto* missing : descriptor.required_files) ResolutionRecorder::require(missing);
  if (is_strict_) ResolutionRecorder::require(descriptor.missing_pom);
  if (!descriptor.is_known) {
    for (auto* missing : descriptor.required_files) recorder_.hides_graph(missing);
    recorder_.hides_graph(descriptor.missing_pom);
  }
  if (const auto& error = descriptor.error) {
    const Diagnostic invalid{
        .message = fmt::format("the POM of `{}` is invalid, {}", to_string(candidate.artifact),
                               is_strict_ ? "which `-sadp` does not allow" : "so Maven ignores its dependencies"),
        .where = error->where,
        .cause = error->cause.empty() ? error->message : error->cause};
    is_strict_ ? recorder_.fail(invalid) : recorder_.warn(invalid);
  }
  return descriptor;
}

void ArtifactDescriptorReader::list_range(CandidateVersions& candidates, const Edge& edge,
                                          const RepositoryList* repositories, const RequestTrace& trace) {
  const Artifact& artifact = edge.artifact;
  const VersionOrder order = recorder_.release().version_order;
  recorder_.warn_of_unsupported_properties(PropertyEffect::on_ranges);
  std::vector<CandidateVersion> listed;
  for (auto [each, last] = modules_.equal_range(artifact.name()); each != last; ++each) {
    const Version version(each->second->artifact.version, order);
    if (candidates.range->contains(version)) listed.push_back({artifact.with_version(version.text()), version});
  }
  auto& metadata = recorder_.resolve_metadata(artifact, repositories, trace);
  for (const auto& [version, source] : metadata.in_range) {
    CandidateVersion candidate{artifact.with_version(version.text()), version};
    if (find_module(candidate.artifact) != nullptr) continue;
    if (source != nullptr) {
      candidate.only_from =
          lists_.intern(source->repository == nullptr ? RepositoryList{} : RepositoryList{*source->repository});
    }
    listed.push_back(std::move(candidate));
  }
  if (listed.empty()) recorder_.require_metadata(metadata, trace);
  candidates.is_known = !listed.empty();
  std::ranges::stable_sort(listed, {}, &CandidateVersion::version);
  candidates.versions = std::move(listed);
}

CandidateVersions& ArtifactDescriptorReader::candidates_of(const Edge& edge, const RepositoryList* repositories,
                                                           const RequestTrace& trace) {
  const std::string& version = edge.artifact.version;
  const bool depends_on_repositories = is_range(version) || recorder_.release().rereads_poms;
  const auto [entry, is_new] = candidates_[depends_on_repositories ? repositories : nullptr].try_emplace(edge.target);
  CandidateVersions& candidates = entry->second;
  if (!is_new) return candidates;
  const VersionOrder order = recorder_.release().version_order;
  if (!is_range(version)) {
    candidates.versions.push_back({edge.artifact, Version(version, order)});
    return candidates;
  }
  try {
    candidates.range = parse_version_range(version, order);
    list_range(candidates, edge, repositories, trace);
  } catch (const UsageError& error) {
    candidates.is_known = false;
    recorder_.fail({error.diagnostic().message, *edge.location, error.diagnostic().cause});
  }
  return candidates;
}

const std::vector<Edge>& ArtifactDescriptorReader::edges_of(const Descriptor& descriptor) {
  if (descriptor.edges) return *descriptor.edges;
  auto& edges = descriptor.edges.emplace();
  if (descriptor.model == nullptr) return edges;
  std::vector<Artifact> next;
  // No graph includes a library's test and provided dependencies, and they are often most of the list.
  for (const auto& dependency : descriptor.model->dependencies) {
    if (!is_transitive_scope(dependency.scope)) continue;
    const Edge& edge = edges.emplace_back(edges_.edge_of(dependency));
    if (!edge.optional) next.push_back(edge.artifact);
  }
  poms_.read_ahead(std::move(next));
  return edges;
}

const RepositoryList* ArtifactDescriptorReader::child_repositories(const Descriptor& descriptor,
                                                                   const RepositoryList* repositories) {
  if (descriptor.model == nullptr) return repositories;
  const RepositoryList*& below = descriptor.child_repositories[repositories];
  if (below == nullptr) below = lists_.extended(repositories, descriptor.model->repositories().repositories);
  return below;
}

}  // namespace m2doctor::maven
