#include "project/guesses.hpp"

namespace m2doctor::project {
namespace {

/// Each takes a search through all that is managed.
constexpr std::size_t most_dependencies_guessed = 200;

std::optional<std::string> guess_property(std::span<const Pom* const> lineage, std::string_view name) {
  const Artifact& own = lineage.front()->own;
  if (name == "project.version" || name == "project.parent.version") return own.version;
  if (name == "project.groupId") return own.group;
  for (const auto* pom : lineage) {
    if (auto value = pom->declared.properties.value(name)) return value;
  }
  return std::nullopt;
}

/// The dependency itself, if no POM manages it.
const Dependency& guess_management(std::span<const Pom* const> lineage, const Dependency& dependency) {
  for (const auto* pom : lineage) {
    const auto found = std::ranges::find(pom->section.managed, dependency.id, &Dependency::id);
    if (found != pom->section.managed.end()) return *found;
  }
  return dependency;
}

}  // namespace

std::vector<Artifact> guess_needs(std::span<const Pom* const> lineage) {
  const Pom& pom = *lineage.front();
  const Interpolator expand{[&](std::string_view name) { return guess_property(lineage, name); }};
  std::vector<Artifact> needs;
  const auto add = [&](const Dependency& each, const std::string& version) {
    needs.push_back({expand(each.group, each.place), expand(each.id, each.place), expand(version, each.place)});
  };
  for (const auto& each : pom.section.managed) {
    if (each.scope == "import") add(each, each.version);
  }
  const std::span dependencies(pom.section.dependencies);
  for (const auto& each : dependencies.first(std::min(dependencies.size(), most_dependencies_guessed))) {
    if (!is_transitive_scope(each.scope) || each.optional == "true") continue;
    const Dependency& managed = each.version.empty() ? guess_management(lineage, each) : each;
    // Where an import manages it, it is most often another module of the same release.
    if (is_transitive_scope(managed.scope)) add(each, managed.version.empty() ? pom.own.version : managed.version);
  }
  return needs;
}

}  // namespace m2doctor::project
