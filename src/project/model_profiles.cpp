// Which profiles of a model's POMs, and of the settings, are among its layers.

#include "base/path.hpp"
#include "project/model_builder.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {
namespace {

/// The layers of one generation or of all others, those whose properties win first.
std::vector<const Declarations*> strongest_first(std::vector<Model::Layer> layers, bool own_generation) {
  std::erase_if(layers, [&](const Model::Layer& each) { return (each.generation == 0) != own_generation; });
  std::ranges::reverse(layers);
  std::ranges::stable_sort(layers, {}, &Model::Layer::generation);
  std::vector<const Declarations*> declared;
  std::ranges::transform(layers, std::back_inserter(declared), &Model::Layer::declared);
  return declared;
}

}  // namespace

/// Only a condition can tell one module from another.
void ModelBuilder::select_settings_profiles(const Pom& module) {
  const auto& profiles = config_.build.settings.profiles;
  if (!modules_.empty() && !has_conditions(profiles)) return;
  in_module_ = config_.build.activation;
  in_module_.start_model(module);
  if (has_conditions(profiles)) in_module_.project_directory = parent_of(module.place.file);
  settings_profiles_ = select_profiles(profiles, ProfileSource::settings, in_module_);
  for (const auto& each : profiles) report_doubt(each, in_module_, false);
  in_module_.take_properties(settings_profiles_, config_.build.user);
}

void ModelBuilder::report_doubt(const Profile& profile, const ActivationContext& context, bool adds_dependencies) {
  if (!adds_dependencies && (!context.conditions || profile.activation.condition.empty())) return;
  const auto doubt = doubt_about(profile, context);
  if (doubt && doubt->stops_maven) throw Error(doubt->diagnostic);
  if (doubt) ledger_.give_up(doubt->diagnostic);
}

ActivationContext& ModelBuilder::context_for(const Model& model, const Pom& pom) {
  ActivationContext& context = model.directory.empty() ? in_repository_ : in_module_;
  context.project_directory = model.directory;
  context.pom_properties = &pom.declared.properties;
  context.packaging = model.pom().own.extension;
  context.start_model(model.pom());
  if (config_.release->packaging_is_a_property && context.sees_files &&
      config_.build.user.find("packaging") == nullptr) {
    context.properties.set("packaging", {context.packaging});
  }
  return context;
}

std::vector<Model::Layer> ModelBuilder::profile_layers(const Pom& pom, std::size_t generation,
                                                       const ActivationContext& context) {
  for (std::size_t i = 0; i < pom.profiles.size(); ++i) {
    report_doubt(pom.profiles[i], context, !pom.profile_sections[i].dependencies.empty());
  }
  std::vector<Model::Layer> layers;
  for (const auto& [profile, why] : select_profiles(pom.profiles, ProfileSource::pom, context)) {
    layers.push_back({&profile->declared, &pom.profile_sections[profile - pom.profiles.data()], generation, true});
  }
  return layers;
}

void ModelBuilder::add_generation(Model& model, const Pom& pom) {
  static const Section empty;
  const std::size_t generation = model.lineage.size();
  model.lineage.push_back(&pom);
  model.layers.push_back({&pom.declared, &pom.section, generation, false});
  ActivationContext& context = context_for(model, pom);
  if (context.conditions) validate_conditions(pom);
  // A parent's conditions see the properties of the POM that is being built, and not the parent's own.
  if (context.conditions && generation > 0) context.conditions->inherited = strongest_first(model.layers, true);
  std::ranges::copy(profile_layers(pom, generation, context), std::back_inserter(model.layers));
  if (model.directory.empty() || generation > 0) return;
  for (const auto& each : settings_profiles_) model.layers.push_back({&each.profile->declared, &empty, 0, true});
}

/// Once the parents are known, Maven evaluates a POM's own conditions again, with the properties that it inherits.
void ModelBuilder::reconsider_own_profiles(Model& model) {
  const Pom& pom = model.pom();
  if (!has_conditions(pom.profiles)) return;
  ActivationContext& context = context_for(model, pom);
  if (!context.conditions) return;
  const auto first = model.layers.begin() + 1;
  const auto rest = model.layers.erase(first, first + std::ssize(profile_layers(pom, 0, context)));
  context.conditions->inherited = strongest_first(model.layers, false);
  const auto layers = profile_layers(pom, 0, context);
  model.layers.insert(rest, layers.begin(), layers.end());
}

}  // namespace m2doctor::project
