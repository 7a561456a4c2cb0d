#include "project/validation.hpp"

#include <fmt/format.h>

#include <unordered_set>

namespace m2doctor::project {
namespace {

void require_id(const std::string& id, std::string_view element, const Place& place) {
  if (id.empty()) refuse_pom(place, fmt::format("`<{}>` is missing", element));
  if (!is_valid_id(id)) refuse_pom(place, fmt::format("`{}` is not a valid `<{}>`", id, element));
}

void validate_dependency(const Dependency& dependency) {
  require_id(dependency.group, "groupId", dependency.place);
  require_id(dependency.id, "artifactId", dependency.place);
  const std::string& path = dependency.system_path;
  if (dependency.scope == "system" && !path.starts_with('/')) {
    refuse_pom(dependency.place,
               fmt::format("`{}` needs an absolute `<systemPath>`, not `{}`", dependency.name(), path));
  }
  if (dependency.scope != "system" && !path.empty()) {
    refuse_pom(dependency.place,
               fmt::format("`{}` has a `<systemPath>`, but not the scope `system`", dependency.name()));
  }
}

void validate_in_module(const Model& model, const Dependency& dependency) {
  if (has(dependency.version, "${")) {
    refuse_pom(dependency.place, fmt::format("the version of `{}` is `{}`, which nothing defines", dependency.name(),
                                             dependency.version));
  }
  const Artifact& own = model.artifact;
  if (dependency.group == own.group && dependency.id == own.id && dependency.version == own.version &&
      dependency.classifier.empty()) {
    refuse_pom(dependency.place, fmt::format("`{}` depends on itself", dependency.name()));
  }
}

void refuse_repeats(const Dependencies& dependencies) {
  std::unordered_set<std::string> keys;
  for (const auto& each : dependencies) {
    if (!keys.insert(each.key()).second) refuse_pom(each.place, fmt::format("`{}` is declared twice", each.name()));
  }
}

/// Maven interpolates every property, used or not. For a dependency we only look for the plainest circle.
void validate_properties(const Model& model) {
  for (const auto& layer : model.layers) {
    if (model.directory.empty() && layer.generation > 0) break;
    for (const auto& [name, setting] : layer.declared->properties) {
      if (!has(setting.value, "${") || (model.directory.empty() && !has(setting.value, name))) continue;
      std::ignore = model.expand(fmt::format("${{{}}}", name), setting.place);
    }
  }
}

}  // namespace

void refuse_pom(const Place& place, std::string cause) {
  throw Error({.message = "Maven does not accept this POM", .where = place, .cause = std::move(cause)});
}

bool is_valid_id(std::string_view id) {
  return !id.empty() && std::ranges::all_of(
                            id, [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '-' || c == '_'; });
}

void validate_project_file(const Pom& pom, const Release& release) {
  if (!release.refuses_repeated_dependencies) return;
  for (const auto list : {&Section::dependencies, &Section::managed}) {
    refuse_repeats(pom.section.*list);
    for (const auto& section : pom.profile_sections) refuse_repeats(section.*list);
  }
}

void validate_conditions(const Pom& pom) {
  for (const auto& profile : pom.profiles) {
    if (profile.activation.condition.empty() || pom.model_version != "4.0.0") continue;
    refuse_pom(profile.place, "a `<condition>` needs the model version 4.1.0");
  }
}

void validate_parent(const Pom& pom) {
  const Artifact& parent = pom.parent->artifact;
  if (parent.group.empty() || parent.id.empty() || parent.version.empty()) {
    refuse_pom(pom.parent->place, "`<parent>` needs a `<groupId>`, an `<artifactId>` and a `<version>`");
  }
  if (parent.group == pom.own.group && parent.id == pom.own.id) {
    refuse_pom(pom.parent->place, "the parents form a cycle: this POM names itself");
  }
}

void validate_inherited(const Model& model) {
  const Pom& pom = model.pom();
  if (std::ranges::all_of(model.lineage, [](const Pom* each) { return each->model_version.empty(); }) &&
      !model.directory.empty()) {
    refuse_pom(pom.place, "`<modelVersion>` is missing");
  }
  const bool is_newer = !pom.model_version.empty() && pom.model_version != "4.0.0";
  if (is_newer && !model.directory.empty() && !model.config.release->model_4) {
    refuse_pom(pom.place, fmt::format("Maven {} does not know the model version `{}`", model.config.release->name,
                                      pom.model_version));
  }
  validate_properties(model);
  require_id(model.artifact.group, "groupId", pom.place);
  require_id(model.artifact.id, "artifactId", pom.place);
  if (model.artifact.version.empty()) refuse_pom(pom.place, "`<version>` is missing");
  if (pom.section.modules && !pom.section.modules->empty() && model.packaging != "pom") {
    refuse_pom(pom.section.modules->front().place, "a POM with modules needs the packaging `pom`");
  }
  for (std::size_t i = 1; i < model.lineage.size(); ++i) {
    if (model.lineage[i]->own.extension == "pom") continue;
    refuse_pom(model.lineage[i - 1]->parent->place, "its parent does not have the packaging `pom`");
  }
}

void validate_effective(const Model& model) {
  for (const auto& dependency : model.dependencies) {
    validate_dependency(dependency);
    if (dependency.version.empty()) {
      refuse_pom(dependency.place, fmt::format("`{}` has no version, and none is managed", dependency.name()));
    }
    if (!model.directory.empty()) validate_in_module(model, dependency);
  }
  for (const auto& entry : model.management.doubtful()) validate_dependency(entry);
}

}  // namespace m2doctor::project
