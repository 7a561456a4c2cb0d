#include "maven/model/activation.hpp"

#include <fmt/format.h>

#include <array>

#include "maven/model/condition.hpp"
#include "maven/model/java_patterns.hpp"
#include "os/file.hpp"

namespace m2doctor::maven {
namespace {

/// Applies `test` to a condition, or its opposite after a `!`.
bool matches(std::string_view condition, const auto& test) {
  const bool negated = strip_prefix(condition, "!");
  return test(condition) != negated;
}

bool property_matches(const Activation::Property& property, const ActivationContext& context) {
  std::string_view name = property.name;
  const bool wants_unset = strip_prefix(name, "!");
  const auto actual = context.property(name);
  if (property.value.empty()) return !name.empty() && actual.value_or("").empty() == wants_unset;
  return matches(property.value, [&](std::string_view wanted) { return actual == wanted; });
}

/// A JDK range compares the first three numbers only.
std::array<std::int64_t, 3> jdk_numbers(std::string_view version) {
  std::array<std::int64_t, 3> numbers{};
  const Strings parts = split(replace_all(replace_all(version, "_", "."), "-", "."), '.');
  for (std::size_t i = 0; i < numbers.size() && i < parts.size(); ++i)
    numbers.at(i) = parse_integer(trim(parts[i])).value_or(0);
  return numbers;
}

bool jdk_matches(std::string_view wanted, std::string_view version) {
  if (version.empty()) return false;
  if (!wanted.starts_with('[') && !wanted.starts_with('(')) {
    return matches(wanted, [&](std::string_view start) { return version.starts_with(start); });
  }
  const Strings bounds = split(wanted, ',');
  const auto actual = jdk_numbers(version);
  if (const std::string from = bounds[0].substr(1); !from.empty()) {
    if (from.ends_with(']')) return false;  // `[17]` is not a range for Maven.
    if (actual <= jdk_numbers(from)) return actual == jdk_numbers(from) && wanted.front() == '[';
  }
  std::string_view to = bounds.size() > 1 ? std::string_view(bounds[1]) : "";
  const bool inclusive = strip_suffix(to, "]");
  if (!(inclusive || strip_suffix(to, ")")) || to.empty()) return true;
  return inclusive ? actual <= jdk_numbers(to) : actual < jdk_numbers(to);
}

bool os_matches(const Activation::Os& os, const ActivationContext& context) {
  const auto actual = [&](std::string_view key) { return lower(context.property(key).value_or("")); };
  const auto equals = [&](const std::optional<std::string>& condition, std::string_view key) {
    return !condition || matches(lower(*condition), [&](std::string_view wanted) { return wanted == actual(key); });
  };
  const auto is_family = [&](std::string_view family) { return family == "unix" || has(actual("os.name"), family); };
  std::string_view pattern = os.version ? std::string_view(*os.version) : "";
  const bool version_matches = strip_prefix(pattern, "regex:")
                                   ? matches_java_pattern(pattern, actual("os.version")).value_or(false)
                                   : equals(os.version, "os.version");
  return (os.family || os.name || os.arch || os.version) && (!os.family || matches(lower(*os.family), is_family)) &&
         equals(os.name, "os.name") && equals(os.arch, "os.arch") && version_matches;
}

bool file_matches(const Activation::File& file, const ActivationContext& context, const Location& location) {
  const bool in_project = !context.directory.empty();
  const Interpolator expand{[&](std::string_view name) {
    const bool is_base = in_project && (name == "basedir" || name == "project.basedir");
    if (is_base) return std::optional(context.directory.str());
    auto value = context.property(name);
    return value || context.pom_properties == nullptr ? value : context.pom_properties->value(name);
  }};
  const std::string path = replace_all(expand(file.exists.empty() ? file.missing : file.exists, location), "\\", "/");
  if (path.empty() || !(in_project || os::NativePath(path).is_absolute())) return false;
  return os::status(context.directory.resolve(path)).has_value() != file.exists.empty();
}

std::optional<std::string> condition_property(std::string_view name, const ActivationContext& context) {
  if (name == "project.basedir" || name == "project.rootDirectory") {
    if (context.directory.empty()) return std::nullopt;
    return name == "project.basedir" ? context.directory.str() : context.config.build.base_directory.str();
  }
  if (name == "project.artifactId") return context.pom.own.id;
  if (name == "project.packaging") return context.pom.own.extension;
  if (auto value = context.user.value(name)) return value;
  if (auto value = context.pom.declared.properties.value(name)) return value;
  for (const auto* each : context.inherited) {
    if (auto value = each->properties.value(name)) return value;
  }
  return context.property(name);
}

ConditionResult condition_of(const Profile& profile, const ActivationContext& context) {
  const Interpolator expand_value{[&](std::string_view name) { return condition_property(name, context); }, true};
  // Only a path may also use `${basedir}`.
  const Interpolator expand_path{
      [&](std::string_view name) { return condition_property(name == "basedir" ? "project.basedir" : name, context); },
      true};
  const auto property = [&](std::string_view name) {
    const auto written = condition_property(name, context);
    return written ? std::optional(expand_value(*written, profile.location)) : std::nullopt;
  };
  const auto exists = [&](const std::string& written) {
    const std::string path = replace_all(expand_path(written, profile.location), "\\", "/");
    if (context.directory.empty() && !os::NativePath(path).is_absolute()) return std::optional<bool>();
    return exists_by_glob(context.directory.resolve(path));
  };
  return evaluate_condition(profile.activation.condition, {property, exists});
}

/// The conditions that activate a profile, in words; empty if it has none, or if one is not met.
std::string conditions_met(const Profile& profile, const ActivationContext& context) {
  const auto& [by_default, jdk, os, file, property, packaging, condition] = profile.activation;
  Strings met;
  bool all_match = true;
  const auto add = [&](bool result, std::string words) {
    all_match = all_match && result;
    met.push_back(std::move(words));
  };
  if (property) add(property_matches(*property, context), "property " + property->name);
  if (jdk) add(jdk_matches(*jdk, context.property("java.version").value_or("")), "JDK " + *jdk);
  if (packaging && context.config.release->has_packaging_activation)
    add(*packaging == context.pom.own.extension, "packaging " + *packaging);
  if (os) add(os_matches(*os, context), "the operating system");
  if (file) add(file_matches(*file, context, profile.location), "a file");
  if (all_match && context.config.release->has_profile_conditions && !condition.empty()) {
    add(condition_of(profile, context).kind == ConditionResult::Kind::holds, "its condition");
  }
  return all_match ? join(met, " and ") : "";
}

const ProfileChoices& choices_in(const ActivationContext& context) {
  static const ProfileChoices none;
  return context.is_module ? context.config.build.profiles : none;
}

/// The layers of the model's own POM, or those of its parents. Those whose properties win come first.
std::vector<const Declarations*> dominant_first(std::vector<Model::Layer> layers, bool own_generation) {
  std::erase_if(layers, [&](const Model::Layer& each) { return (each.generation == 0) != own_generation; });
  std::ranges::reverse(layers);
  std::ranges::stable_sort(layers, {}, &Model::Layer::generation);
  return map_each(layers, &Model::Layer::declared);
}

bool has_conditions(const std::vector<Profile>& profiles) {
  return std::ranges::any_of(profiles, [](const Profile& each) { return !each.activation.condition.empty(); });
}

}  // namespace

std::optional<std::string> ActivationContext::property(std::string_view name) const {
  if (name == "packaging" && config.release->packaging_is_a_property && is_unrestricted() &&
      config.build.user.find(name) == nullptr) {
    return pom.own.extension;
  }
  return user.find(name) != nullptr ? user.value(name) : config.build.property(name);
}

std::vector<Model::Layer> select_profiles(const Pom* owner, std::size_t generation, const ActivationContext& context) {
  static const ModelBase empty;
  const ProfileChoices& choices = choices_in(context);
  std::vector<Model::Layer> active;
  std::vector<Model::Layer> defaults;
  for (const auto& profile : owner != nullptr ? owner->profiles : context.config.build.settings.profiles) {
    if (choices.deactivates(profile) || (profile.activation.file && !context.is_unrestricted())) continue;
    const ModelBase* base = owner != nullptr ? &owner->base_of(profile) : &empty;
    const auto layer = [&](std::string reason) {
      return Model::Layer{&profile.declared, base, generation, &profile, std::move(reason)};
    };
    if (const auto* choice = choices.activation_of(profile)) {
      active.push_back(layer(to_string(choice->location)));
    } else if (const auto met = conditions_met(profile, context); !met.empty()) {
      active.push_back(layer("activated by " + met));
    } else if (profile.activation.by_default) {
      (owner != nullptr ? defaults : active).push_back(layer("active by default"));
    }
  }
  return active.empty() ? defaults : active;
}

ProfileInjector::ProfileInjector(Model& model, ModelResolver& resolver)
    : model_(model), resolver_(resolver), context_{model.config, model.pom, model.is_module(), model.directory} {
  if (model.is_module()) select_settings_profiles();
}

void ProfileInjector::check_activation(const Profile& profile, bool adds_dependencies) {
  const bool has_condition = model_.config.release->has_profile_conditions && !profile.activation.condition.empty();
  if (!adds_dependencies && !has_condition && !profile.declared.has_repositories()) return;
  const ProfileChoices& choices = choices_in(context_);
  if (choices.activation_of(profile) != nullptr || choices.deactivates(profile)) return;
  const auto undecided = [&](std::string_view why, std::string fix) {
    const auto message = fmt::format("profile `{}` is treated as inactive, because {}", profile.id, why);
    resolver_.report_undecided(profile, {.message = message, .where = profile.location, .fix = std::move(fix)});
  };
  const auto [kind, cause] =
      has_condition ? condition_of(profile, context_) : ConditionResult{ConditionResult::Kind::holds};
  if (kind == ConditionResult::Kind::invalid) {
    resolver_.report_invalid(
        {fmt::format("Maven does not accept the condition of profile `{}`", profile.id), profile.location, cause});
  } else if (kind == ConditionResult::Kind::undecided) {
    undecided(cause, "name it with `-P` if it is active, or with `-P !ID` if it is not");
  } else if (profile.activation.jdk && !context_.property("java.version")) {
    undecided("no JDK was found", "set JAVA_HOME, or give `-Djava.version=VERSION`");
  }
}

void ProfileInjector::select_settings_profiles() {
  const Configuration& config = model_.config;
  context_.user = config.build.user;
  if (!config.release->activates_settings_by_module) context_.directory = config.project.parent();
  for (const auto& each : config.build.settings.profiles) check_activation(each, false);
  settings_layers_ = select_profiles(nullptr, 0, context_);
  PropertySet properties;
  for (const auto& layer : settings_layers_) properties.overlay(layer.declared->properties);
  // Their properties can activate a POM's profiles, unless the command line sets them too.
  properties.overlay(context_.user);
  context_.user = std::move(properties);
  context_.directory = model_.directory;
}

std::vector<Model::Layer> ProfileInjector::select_pom_profiles(const Pom& pom, std::size_t generation) {
  context_.pom_properties = &pom.declared.properties;
  for (const auto& each : pom.profiles) check_activation(each, !pom.base_of(each).dependencies.empty());
  return select_profiles(&pom, generation, context_);
}

void ProfileInjector::add_generation(const Pom& pom) {
  const std::size_t generation = model_.lineage.size();
  model_.lineage.push_back(&pom);
  model_.layers.push_back({&pom.declared, &pom.base, generation});
  // A parent's conditions see the properties of the POM that is being built, not the parent's own.
  if (generation > 0 && has_conditions(pom.profiles)) context_.inherited = dominant_first(model_.layers, true);
  append(model_.layers, select_pom_profiles(pom, generation));
  if (generation == 0) append(model_.layers, settings_layers_);
}

void ProfileInjector::reevaluate_conditions() {
  if (!model_.config.release->has_profile_conditions || !has_conditions(model_.pom.profiles)) return;
  auto& layers = model_.layers;
  context_.inherited = dominant_first(layers, false);
  const auto active = select_pom_profiles(model_.pom, 0);
  const auto own_end =
      layers.begin() + std::ranges::count(layers, 0U, &Model::Layer::generation) - std::ssize(settings_layers_);
  layers.insert(layers.erase(layers.begin() + 1, own_end), active.begin(), active.end());
}

}  // namespace m2doctor::maven
