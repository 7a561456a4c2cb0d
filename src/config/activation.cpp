#include "config/activation.hpp"

#include <fmt/format.h>

#include <array>

#include "base/path.hpp"
#include "config/condition.hpp"
#include "config/patterns.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

/// Applies `test` to a condition, or its opposite after a `!`.
bool holds(std::string_view condition, const auto& test) {
  const bool negated = strip_prefix(condition, "!");
  return test(condition) != negated;
}

bool property_holds(const Activation::Property& property, const PropertySet& properties) {
  std::string_view name = property.name;
  const bool wants_unset = strip_prefix(name, "!");
  const auto actual = properties.value(name);
  if (property.value.empty()) return !name.empty() && actual.value_or("").empty() == wants_unset;
  return holds(property.value, [&](std::string_view wanted) { return actual == wanted; });
}

/// A JDK range compares the first three numbers only.
std::array<std::int64_t, 3> jdk_numbers(std::string_view version) {
  std::array<std::int64_t, 3> numbers{};
  const Strings parts = split(replace_all(replace_all(version, "_", "."), "-", "."), '.');
  for (std::size_t i = 0; i < numbers.size() && i < parts.size(); ++i)
    numbers.at(i) = parse_integer(trim(parts[i])).value_or(0);
  return numbers;
}

bool jdk_holds(std::string_view wanted, std::string_view version) {
  if (version.empty()) return false;
  if (!wanted.starts_with('[') && !wanted.starts_with('(')) {
    return holds(wanted, [&](std::string_view start) { return version.starts_with(start); });
  }
  const Strings bounds = split(wanted, ',');
  const auto actual = jdk_numbers(version);
  if (const std::string from = bounds[0].substr(1); !from.empty()) {
    if (from.ends_with(']')) return false;  // `[17]` is no range to Maven.
    if (actual <= jdk_numbers(from)) return actual == jdk_numbers(from) && wanted.front() == '[';
  }
  std::string_view to = bounds.size() > 1 ? std::string_view(bounds[1]) : "";
  const bool inclusive = strip_suffix(to, "]");
  if (!(inclusive || strip_suffix(to, ")")) || to.empty()) return true;
  return inclusive ? actual <= jdk_numbers(to) : actual < jdk_numbers(to);
}

bool os_holds(const Activation::Os& os, const PropertySet& properties) {
  const auto actual = [&](std::string_view key) { return lower(properties.value(key).value_or("")); };
  const auto equals = [&](const std::optional<std::string>& condition, std::string_view key) {
    return !condition || holds(lower(*condition), [&](std::string_view wanted) { return wanted == actual(key); });
  };
  const auto is_family = [&](std::string_view family) { return family == "unix" || has(actual("os.name"), family); };
  std::string_view pattern = os.version ? std::string_view(*os.version) : "";
  const bool version_holds = strip_prefix(pattern, "regex:")
                                 ? matches_java_pattern(pattern, actual("os.version")).value_or(false)
                                 : equals(os.version, "os.version");
  return (os.family || os.name || os.arch || os.version) && (!os.family || holds(lower(*os.family), is_family)) &&
         equals(os.name, "os.name") && equals(os.arch, "os.arch") && version_holds;
}

bool file_holds(const Activation::File& file, const ActivationContext& context, const Place& place) {
  const bool in_project = !context.project_directory.empty();
  const Interpolator expand{[&](std::string_view name) {
    const bool is_base = in_project && (name == "basedir" || name == "project.basedir");
    if (is_base) return std::optional(context.project_directory);
    auto value = context.properties.value(name);
    return value || context.pom_properties == nullptr ? value : context.pom_properties->value(name);
  }};
  const std::string path = replace_all(expand(file.exists.empty() ? file.missing : file.exists, place), "\\", "/");
  if (path.empty() || !(in_project || path.starts_with('/'))) return false;
  return os::status(absolute_path(context.project_directory, path)).has_value() != file.exists.empty();
}

std::optional<std::string> written_for_condition(std::string_view name, const ActivationContext& context) {
  const auto& [user, root_directory, pom, inherited] = *context.conditions;
  if (name == "project.basedir" || name == "project.rootDirectory") {
    if (context.project_directory.empty()) return std::nullopt;
    return name == "project.basedir" ? context.project_directory : root_directory;
  }
  if (pom != nullptr && name == "project.artifactId") return pom->own.id;
  if (pom != nullptr && name == "project.packaging") return pom->own.extension;
  if (auto value = user.value(name)) return value;
  if (auto value = pom == nullptr ? std::nullopt : pom->declared.properties.value(name)) return value;
  for (const auto* each : inherited) {
    if (auto value = each->properties.value(name)) return value;
  }
  return context.properties.value(name);
}

ConditionResult condition_of(const Profile& profile, const ActivationContext& context) {
  const Interpolator expand_value{[&](std::string_view name) { return written_for_condition(name, context); }, true};
  // Only a path may also say `${basedir}`.
  const Interpolator expand_path{[&](std::string_view name) {
                                   return written_for_condition(name == "basedir" ? "project.basedir" : name, context);
                                 },
                                 true};
  const auto property = [&](std::string_view name) {
    const auto written = written_for_condition(name, context);
    return written ? std::optional(expand_value(*written, profile.place)) : std::nullopt;
  };
  const auto exists = [&](const std::string& written) {
    const std::string path = replace_all(expand_path(written, profile.place), "\\", "/");
    if (context.project_directory.empty() && !path.starts_with('/')) return std::optional<bool>();
    return exists_by_glob(absolute_path(context.project_directory, path));
  };
  return evaluate_condition(profile.activation.condition, {property, exists});
}

/// The conditions that activate a profile, in words; empty if it has none, or one fails.
std::string conditions_met(const Profile& profile, const ActivationContext& context) {
  const auto& [by_default, jdk, os, file, property, packaging, condition] = profile.activation;
  Strings met;
  bool all_hold = true;
  const auto note = [&](bool result, std::string words) {
    all_hold = all_hold && result;
    met.push_back(std::move(words));
  };
  if (property) note(property_holds(*property, context.properties), "property " + property->name);
  if (jdk) note(jdk_holds(*jdk, context.properties.value("java.version").value_or("")), "JDK " + *jdk);
  if (packaging) note(*packaging == context.packaging, "packaging " + *packaging);
  if (os) note(os_holds(*os, context.properties), "the operating system");
  if (file) note(file_holds(*file, context, profile.place), "a file");
  if (all_hold && context.conditions && !condition.empty()) {
    note(condition_of(profile, context).kind == ConditionResult::Kind::holds, "its condition");
  }
  return all_hold ? join(met, " and ") : "";
}

}  // namespace

void ActivationContext::add_choices(const Setting& option) {
  for (const auto& choice : split(option.value, ',')) {
    std::string_view id = trim(choice);
    const bool is_refused = strip_prefix(id, "!") || strip_prefix(id, "-");
    strip_prefix(id, "+");
    strip_prefix(id, "?");
    (is_refused ? refused : named).push_back({std::string(id), option.place});
  }
}

void ActivationContext::take_properties(const std::vector<ActiveProfile>& of_settings, const PropertySet& user) {
  PropertySet given;
  for (const auto& each : of_settings) given.overlay(each.profile->declared.properties);
  given.overlay(user);
  properties.overlay(given);
  if (conditions) conditions->user = std::move(given);
}

void ActivationContext::start_model(const Pom& pom) {
  if (!conditions) return;
  conditions->pom = &pom;
  conditions->inherited.clear();
}

const Setting* ActivationContext::naming(const Profile& profile) const {
  const auto found = std::ranges::find(named, profile.id, &Setting::value);
  return found == named.end() ? nullptr : &*found;
}

bool ActivationContext::refuses(const Profile& profile) const {
  return std::ranges::count(refused, profile.id, &Setting::value) != 0;
}

std::vector<ActiveProfile> select_profiles(const std::vector<Profile>& profiles, ProfileSource source,
                                           const ActivationContext& context) {
  std::vector<ActiveProfile> active;
  std::vector<ActiveProfile> defaults;
  for (const auto& profile : profiles) {
    if (context.refuses(profile) || (profile.activation.file && !context.sees_files)) continue;
    if (const auto* naming = context.naming(profile)) {
      active.push_back({&profile, to_string(naming->place)});
    } else if (const auto met = conditions_met(profile, context); !met.empty()) {
      active.push_back({&profile, "activated by " + met});
    } else if (profile.activation.by_default) {
      (source == ProfileSource::pom ? defaults : active).push_back({&profile, "active by default"});
    }
  }
  return active.empty() ? defaults : active;
}

bool has_conditions(const std::vector<Profile>& profiles) {
  return std::ranges::any_of(profiles, [](const Profile& each) { return !each.activation.condition.empty(); });
}

std::optional<ProfileDoubt> doubt_about(const Profile& profile, const ActivationContext& context) {
  if (context.naming(profile) != nullptr || context.refuses(profile)) return std::nullopt;
  const auto left_out = [&](std::string_view why, std::string fix) {
    return ProfileDoubt{{.message = fmt::format("profile `{}` is taken as inactive, because {}", profile.id, why),
                         .where = profile.place,
                         .fix = std::move(fix)}};
  };
  if (context.conditions && !profile.activation.condition.empty()) {
    const auto [kind, cause] = condition_of(profile, context);
    if (kind == ConditionResult::Kind::invalid) {
      const auto message = fmt::format("Maven does not accept the condition of profile `{}`", profile.id);
      return ProfileDoubt{{message, profile.place, cause}, true};
    }
    if (kind == ConditionResult::Kind::undecided) {
      return left_out(cause, "name it with `-P` if it is active, or with `-P !ID` if it is not");
    }
  }
  if (!profile.activation.jdk || context.properties.find("java.version") != nullptr) return std::nullopt;
  return left_out("no JDK was found", "set JAVA_HOME, or give `-Djava.version=VERSION`");
}

}  // namespace m2doctor
