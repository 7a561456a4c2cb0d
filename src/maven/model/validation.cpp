#include "maven/model/validation.hpp"

#include <fmt/format.h>

#include <unordered_set>

namespace m2doctor::maven {
namespace {

void require_id(const std::string& id, std::string_view element, const Location& location) {
  if (id.empty()) refuse_pom(location, fmt::format("`<{}>` is missing", element));
  if (!is_valid_id(id)) refuse_pom(location, fmt::format("`{}` is not a valid `<{}>`", id, element));
}

void validate_dependency(const Dependency& dependency) {
  require_id(dependency.group, "groupId", dependency.location);
  require_id(dependency.id, "artifactId", dependency.location);
  const std::string& path = dependency.system_path;
  if (dependency.scope == "system" && !os::NativePath(path).is_absolute()) {
    refuse_pom(dependency.location,
               fmt::format("`{}` needs an absolute `<systemPath>`, not `{}`", dependency.name(), path));
  }
  if (dependency.scope != "system" && !path.empty()) {
    refuse_pom(dependency.location,
               fmt::format("`{}` has a `<systemPath>`, but not the scope `system`", dependency.name()));
  }
}

void validate_in_module(const Model& model, const Dependency& dependency) {
  if (has(dependency.version, "${")) {
    refuse_pom(dependency.location, fmt::format("the version of `{}` is `{}`, which nothing defines", dependency.name(),
                                                dependency.version));
  }
  const Artifact& own = model.artifact;
  if (dependency.group == own.group && dependency.id == own.id && dependency.version == own.version &&
      dependency.classifier.empty()) {
    refuse_pom(dependency.location, fmt::format("`{}` depends on itself", dependency.name()));
  }
}

void refuse_repeats(const Dependencies& dependencies) {
  std::unordered_set<std::string> keys;
  for (const auto& each : dependencies) {
    if (!keys.insert(each.key()).second) refuse_pom(each.location, fmt::format("`{}` is declared twice", each.name()));
  }
}

/// Maven interpolates every property, used or not. For a dependency we only look for one that refers to itself.
void validate_properties(const Model& model) {
  for (const auto& layer : model.layers) {
    if (!model.is_module() && layer.generation > 0) break;
    for (const auto& [name, setting] : layer.declared->properties) {
      if (!has(setting.value, "${") || (!model.is_module() && !has(setting.value, name))) continue;
      std::ignore = model.expand(fmt::format("${{{}}}", name), setting.location);
    }
  }
}

}  // namespace

void refuse_pom(const Location& location, std::string cause) {
  throw Error({.message = "Maven does not accept this POM", .where = location, .cause = std::move(cause)});
}

bool is_valid_id(std::string_view id) {
  return !id.empty() && std::ranges::all_of(
                            id, [](char c) { return is_letter(c) || is_digit(c) || c == '.' || c == '-' || c == '_'; });
}

void validate_project_file(const Pom& pom, const Release& release) {
  if (!release.refuses_repeated_dependencies) return;
  for (const auto list : {&ModelBase::dependencies, &ModelBase::managed}) {
    refuse_repeats(pom.base.*list);
    for (const auto& base : pom.profile_bases) refuse_repeats(base.*list);
  }
}

void validate_conditions(const Pom& pom, const Release& release) {
  if (!release.has_profile_conditions) return;
  for (const auto& profile : pom.profiles) {
    if (profile.activation.condition.empty() || pom.model_version != "4.0.0") continue;
    refuse_pom(profile.location, "a `<condition>` needs the model version 4.1.0");
  }
}

VersionRange parse_parent_range(const Pom::Parent& parent, const Release& release) try {
  return parse_version_range(parent.artifact.version, release.version_order);
} catch (const UsageError& error) {
  refuse_pom(parent.location, fmt::format("{}: {}", error.diagnostic().message, error.diagnostic().cause));
}

void validate_parent(const Pom& pom, const Release& release) {
  const Artifact& parent = pom.parent->artifact;
  if (parent.group.empty() || parent.id.empty() || parent.version.empty()) {
    refuse_pom(pom.parent->location, "`<parent>` needs a `<groupId>`, an `<artifactId>` and a `<version>`");
  }
  if (parent.group == pom.own.group && parent.id == pom.own.id) {
    refuse_pom(pom.parent->location, "the parents form a cycle: this POM is its own parent");
  }
  if (is_range(parent.version)) parse_parent_range(*pom.parent, release);
}

void validate_inherited(const Model& model) {
  const Pom& pom = model.pom;
  if (std::ranges::all_of(model.lineage, [](const Pom* each) { return each->model_version.empty(); }) &&
      model.is_module()) {
    refuse_pom(pom.location, "`<modelVersion>` is missing");
  }
  const bool is_newer = !pom.model_version.empty() && pom.model_version != "4.0.0";
  if (is_newer && model.is_module() && !model.config.release->reads_model_4_1) {
    refuse_pom(pom.location, fmt::format("Maven {} does not know the model version `{}`", model.config.release->name,
                                         pom.model_version));
  }
  validate_properties(model);
  require_id(model.artifact.group, "groupId", pom.location);
  require_id(model.artifact.id, "artifactId", pom.location);
  if (model.artifact.version.empty()) refuse_pom(pom.location, "`<version>` is missing");
  if (pom.base.modules && !pom.base.modules->empty() && model.packaging != "pom") {
    refuse_pom(pom.base.modules->front().location, "a POM with modules needs the packaging `pom`");
  }
  for (std::size_t i = 1; i < model.lineage.size(); ++i) {
    if (model.lineage[i]->own.extension == "pom") continue;
    refuse_pom(model.lineage[i - 1]->parent->location, "its parent does not have the packaging `pom`");
  }
}

void validate_effective(const Model& model) {
  for (const auto& dependency : model.dependencies) {
    validate_dependency(dependency);
    if (dependency.version.empty()) {
      refuse_pom(dependency.location, fmt::format("`{}` has no version, and none is managed", dependency.name()));
    }
    if (model.is_module()) validate_in_module(model, dependency);
  }
  for (const auto& entry : model.management.entries_to_validate()) validate_dependency(entry);
}

}  // namespace m2doctor::maven
