#include "maven/model/model.hpp"

#include <fmt/format.h>

#include <array>

namespace m2doctor::maven {
namespace {

std::optional<std::string> coordinate_field(const Artifact& artifact, std::string_view name) {
  if (name == "version") return artifact.version;
  if (name == "groupId") return artifact.group;
  if (name == "artifactId") return artifact.id;
  return std::nullopt;
}

/// From the super POM.
constexpr std::array<std::pair<std::string_view, std::string_view>, 6> build_defaults{{
    {"build.directory", "${project.basedir}/target"},
    {"build.outputDirectory", "${project.build.directory}/classes"},
    {"build.testOutputDirectory", "${project.build.directory}/test-classes"},
    {"build.finalName", "${project.artifactId}-${project.version}"},
    {"build.sourceDirectory", "${project.basedir}/src/main/java"},
    {"build.testSourceDirectory", "${project.basedir}/src/test/java"},
}};

/// The build's properties that even a restricted POM may use.
bool is_harmless(std::string_view name) {
  return name.starts_with("java.") || name.starts_with("os.") || name.starts_with("maven.") ||
         name.ends_with(".separator") || name == "revision" || name == "changelist" || name == "sha1";
}

void inject_management(Dependency& dependency, const DependencyManagement& management) {
  for (const auto* entry : management.of(dependency.name())) {
    if (entry->type != dependency.type || entry->classifier != dependency.classifier) continue;
    for (const auto part : {&Dependency::version, &Dependency::scope, &Dependency::system_path}) {
      if ((dependency.*part).empty()) dependency.*part = entry->*part;
    }
    if (dependency.exclusions.empty()) dependency.exclusions = entry->exclusions;
  }
  if (dependency.scope.empty()) dependency.scope = "compile";
}

}  // namespace

bool restricts_dependency_poms(const Configuration& config) {
  return config.release->restricts_dependency_poms &&
         config.properties.value("maven.model.dependencyInterpolation.full") != "true";
}

const Setting* Model::property(std::string_view name) const {
  const Setting* found = nullptr;
  std::size_t generation = 0;
  for (const auto& layer : layers) {
    if (found != nullptr && layer.generation != generation) break;
    generation = layer.generation;
    if (const auto* setting = layer.declared->properties.find(name)) found = setting;
  }
  return found;
}

std::optional<std::string> Model::build_field(std::string_view name) const {
  for (const auto* each : lineage) {
    if (auto written = each->fields.value(name)) return written;
  }
  const auto* usual = std::ranges::find(build_defaults, name, [](const auto& each) { return each.first; });
  return usual == build_defaults.end() ? std::nullopt : std::optional(std::string(usual->second));
}

std::optional<std::string> Model::field(std::string_view name) const {
  if (strip_prefix(name, "parent.")) return pom.parent ? coordinate_field(pom.parent->artifact, name) : std::nullopt;
  if (auto coordinate = coordinate_field(pom.own, name)) return coordinate;
  if (name == "packaging") return pom.own.extension;
  if (name.starts_with("build.")) return build_field(name);
  if (!directory.empty()) {
    if (name == "basedir") return directory.str();
    if (name == "baseUri") return fmt::format("file://{}/", directory);
    if (name == "rootDirectory" && config.release->has_root_directory) return config.build.base_directory.str();
  }
  return pom.fields.value(name);
}

// A source whose value refers to the same name is skipped, so `<version>${version}</version>` can be a property.
std::optional<std::string> Model::look_up(std::string_view name) const {
  std::optional<std::string> found;
  const auto accepts = [&](std::optional<std::string> value) {
    if (!value) return false;
    found = std::move(value);
    return !has(*found, "${") || !has(*found, fmt::format("${{{}}}", name));
  };
  std::string_view unprefixed = name;
  const bool is_field = strip_prefix(unprefixed, "project.") || strip_prefix(unprefixed, "pom.") || name == "basedir";
  if (is_field && accepts(field(unprefixed))) return found;
  const BuildSetup& setup = config.build;
  const bool sees_build = is_module() || is_harmless(name) || !restricts_dependency_poms(config);
  if (sees_build && kind != Kind::dependency && accepts(setup.user.value(name))) return found;
  if (const auto* own = property(name); own != nullptr && accepts(own->value)) return found;
  if (sees_build && (accepts(setup.user.value(name)) || accepts(setup.system.value(name)) ||
                     accepts(setup.system.value(fmt::format("env.{}", name))))) {
    return found;
  }
  accepts(field(name));
  return found;
}

Interpolator Model::interpolator() const {
  return {[this](std::string_view name) { return look_up(name); }, config.release->has_interpolation_operators};
}

std::string Model::expand(const std::string& text, const Location& location) const {
  return has(text, "${") ? interpolator()(text, location) : text;
}

Dependency Model::expand(Dependency dependency) const {
  const auto update = [&](std::string& text) {
    if (has(text, "${")) text = expand(text, dependency.location);
  };
  using D = Dependency;
  for (const auto part :
       {&D::group, &D::id, &D::version, &D::type, &D::classifier, &D::scope, &D::optional, &D::system_path}) {
    update(dependency.*part);
  }
  for (auto& exclusion : dependency.exclusions) {
    update(exclusion.group);
    update(exclusion.id);
  }
  return dependency;
}

std::optional<std::string> Model::value(const std::string& name) const {
  const auto written = look_up(name);
  return written ? std::optional(expand(*written, pom.location)) : std::nullopt;
}

Declarations Model::repositories() const {
  Declarations all;
  for (std::size_t generation = lineage.size(); generation-- > 0;) {
    for (const auto& layer : layers) {
      if (layer.generation == generation)
        all.overlay({layer.declared->repositories, layer.declared->plugin_repositories});
    }
  }
  for (auto* list : {&all.repositories, &all.plugin_repositories}) {
    for (auto& each : *list) each = each.interpolated(interpolator());
  }
  return all;
}

Dependencies Model::merge_dependencies() const {
  auto order = map_each(layers, [](const Layer& layer) { return &layer; });
  if (config.release->inherits_before_profiles) {
    const auto profiles =
        std::ranges::stable_partition(order, [](const Layer* each) { return each->profile == nullptr; });
    std::ranges::stable_sort(profiles, std::greater{}, &Layer::generation);
  }
  // The first entry with a key decides the position. The last one of the nearest generation decides the values.
  std::vector<std::pair<const Dependency*, std::size_t>> kept;
  std::unordered_map<std::string, std::size_t> positions;
  for (const auto* layer : order) {
    for (const auto& dependency : layer->base->dependencies) {
      const auto [position, is_new] = positions.try_emplace(dependency.key(), kept.size());
      if (is_new) kept.emplace_back(nullptr, layer->generation);
      if (auto& entry = kept[position->second]; layer->generation <= entry.second)
        entry = {&dependency, layer->generation};
    }
  }
  Dependencies merged;
  merged.reserve(kept.size());
  for (const auto& each : kept) inject_management(merged.emplace_back(expand(*each.first)), management);
  return merged;
}

}  // namespace m2doctor::maven
