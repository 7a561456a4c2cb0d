#include "project/descriptors.hpp"

#include <fmt/format.h>

#include "project/unfollowed.hpp"

namespace m2doctor::project {
namespace {

/// Maven only warns of a POM that nobody has. Any other obstacle stops it.
bool is_merely_missing(const Answer& answer) {
  using enum Reason;
  return std::ranges::none_of(
      std::array{blocked, transfer_error_cached, unsupported_layout, unreadable_tracking_file, no_version},
      [&](Reason reason) { return answer.step(reason) != nullptr; });
}

std::optional<Artifact> relocation_of(const Model& model, Artifact artifact) {
  if (!model.pom().relocation) return std::nullopt;
  for (const auto part : {&Artifact::group, &Artifact::id, &Artifact::version}) {
    const std::string moved = model.expand((*model.pom().relocation).*part, model.pom().place);
    if (!moved.empty()) artifact.*part = moved;
  }
  return artifact;
}

}  // namespace

void Descriptors::add_module(const Model& model) { modules_.emplace(model.artifact.name(), &model); }

const Model* Descriptors::find_module(const Artifact& artifact) const {
  for (auto [each, last] = modules_.equal_range(artifact.name()); each != last; ++each) {
    if (each->second->artifact.version == artifact.version) return each->second;
  }
  return nullptr;
}

/// False if there is no model to be had.
bool Descriptors::read_pom(Descriptor& descriptor, const Artifact& artifact, const Remotes* remotes,
                           const Trail& asker) {
  descriptor.model = nullptr;
  const auto& fetched = ledger_.fetch(pom_of(artifact), remotes, asker);
  descriptor.version = fetched.version;
  if (fetched.need != nullptr && !is_merely_missing(fetched.need->answer))
    descriptor.insisted_on.push_back(fetched.need);
  if (fetched.file.empty()) {
    descriptor.is_known = fetched.need->answer.reason == Reason::not_found_cached;
    descriptor.absence = fetched.need;
    return false;
  }
  try {
    const Model*& built = built_[fetched.file];
    if (built == nullptr) built = &models_.build(fetched.file, remotes, {&asker, &artifact});
    descriptor.model = built;
  } catch (const Unavailable& missing) {
    descriptor.is_known = false;
    descriptor.insisted_on = missing.needs;
  } catch (const Error& error) {
    descriptor.fault = error.diagnostic();
  }
  return descriptor.model != nullptr;
}

const Descriptor& Descriptors::describe(const Artifact& artifact, const Remotes* remotes, const Trail& asker) {
  const auto [entry, is_new] =
      descriptors_[ledger_.release().rereads_poms ? remotes : nullptr].try_emplace(to_string(artifact));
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
        read_pom(descriptor, current, remotes, asker) ? relocation_of(*descriptor.model, current) : std::nullopt;
    if (!moved || (*moved == current && ledger_.release().may_relocate_in_place)) break;
    descriptor.relocations.push_back(*moved);
    if (contains(visited, *moved)) {
      descriptor.fault = {.where = descriptor.model->pom().place, .cause = "the relocations form a cycle"};
      descriptor.model = nullptr;
      break;
    }
    visited.push_back(std::move(*moved));
  }
  return descriptor;
}

const Descriptor& Descriptors::read_choice(Choice& choice, const Edge& edge, const Remotes* remotes,
                                           const Trail& asker) {
  static const Descriptor on_disk{.edges = std::vector<Edge>{}};
  if (choice.descriptor != nullptr) return *choice.descriptor;
  const Descriptor& descriptor = edge.system_path.empty() ? describe(choice.artifact, remotes, asker) : on_disk;
  choice.descriptor = &descriptor;
  for (auto* need : descriptor.insisted_on) Ledger::require(need);
  if (is_strict_) Ledger::require(descriptor.absence);
  if (!descriptor.is_known) {
    for (auto* need : descriptor.insisted_on) ledger_.hides_graph(need);
    ledger_.hides_graph(descriptor.absence);
  }
  if (const auto& fault = descriptor.fault) {
    const Diagnostic invalid{
        .message = fmt::format("the POM of `{}` is invalid, {}", to_string(choice.artifact),
                               is_strict_ ? "which `-sadp` does not allow" : "so Maven leaves out its dependencies"),
        .where = fault->where,
        .cause = fault->cause.empty() ? fault->message : fault->cause};
    is_strict_ ? ledger_.fail(invalid) : ledger_.warn(invalid);
  }
  return descriptor;
}

void Descriptors::list_range(Choices& choices, const Edge& edge, const Remotes* remotes, const Trail& asker) {
  const Artifact& artifact = edge.artifact;
  const VersionOrder order = ledger_.release().version_order;
  note_unfollowed(ledger_, Affects::ranges);
  std::vector<Choice> listed;
  for (auto [each, last] = modules_.equal_range(artifact.name()); each != last; ++each) {
    const Version version(each->second->artifact.version, order);
    if (choices.range->contains(version)) listed.push_back({artifact.with_version(version.text()), version});
  }
  auto& listing = ledger_.consult(artifact, remotes, asker);
  for (const auto& [version, source] : listing.in_range) {
    Choice choice{artifact.with_version(version.text()), version};
    if (find_module(choice.artifact) != nullptr) continue;
    if (source != nullptr) {
      choice.only_from = lists_.intern(source->repository == nullptr ? Remotes{} : Remotes{*source->repository});
    }
    listed.push_back(std::move(choice));
  }
  if (listed.empty()) ledger_.lack(listing, asker);
  choices.is_known = !listed.empty();
  std::ranges::stable_sort(listed, {}, &Choice::version);
  choices.versions = std::move(listed);
}

Choices& Descriptors::choices_of(const Edge& edge, const Remotes* remotes, const Trail& asker) {
  const std::string& version = edge.artifact.version;
  const bool depends_on_remotes = is_range(version) || ledger_.release().rereads_poms;
  const auto [entry, is_new] = choices_[depends_on_remotes ? remotes : nullptr].try_emplace(edge.target);
  Choices& choices = entry->second;
  if (!is_new) return choices;
  const VersionOrder order = ledger_.release().version_order;
  if (!is_range(version)) {
    choices.versions.push_back({edge.artifact, Version(version, order)});
    return choices;
  }
  try {
    choices.range = parse_version_range(version, order);
    list_range(choices, edge, remotes, asker);
  } catch (const UsageError& error) {
    choices.is_known = false;
    ledger_.fail({error.diagnostic().message, *edge.place, error.diagnostic().cause});
  }
  return choices;
}

const Remotes* Descriptors::remotes_below(const Descriptor& descriptor, const Remotes* remotes) {
  if (descriptor.model == nullptr) return remotes;
  const Remotes*& below = descriptor.remotes_below[remotes];
  if (below == nullptr) below = lists_.extended(remotes, descriptor.model->repositories().repositories);
  return below;
}

}  // namespace m2doctor::project
