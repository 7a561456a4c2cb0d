#pragma once

// The checks of Maven's `DefaultModelValidator` that affect resolution. Each throws an Error with the file and line.

#include <string_view>

#include "maven/format/version.hpp"
#include "maven/model/model.hpp"

namespace m2doctor::maven {

[[noreturn]] void refuse_pom(const Location& location, std::string cause);

/// Whether it can be a group id or an artifact id.
bool is_valid_id(std::string_view id);
VersionRange parse_parent_range(const Pom::Parent& parent, const Release& release);

/// For the POM of each module.
void validate_project_file(const Pom& pom, const Release& release);
/// For each POM, before its parent is looked for.
void validate_conditions(const Pom& pom, const Release& release);
void validate_parent(const Pom& pom, const Release& release);
/// Once the model has its parents and coordinates.
void validate_inherited(const Model& model);
/// Once it has its dependencies.
void validate_effective(const Model& model);

}  // namespace m2doctor::maven
