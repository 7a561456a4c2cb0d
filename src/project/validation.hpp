#pragma once

#include <string_view>

#include "project/model.hpp"

// The checks of Maven's that decide whether a POM counts. Each throws an Error with the file and line.
namespace m2doctor::project {

[[noreturn]] void refuse_pom(const Place& place, std::string cause);

/// Whether it can be a group or an artifact id.
bool is_valid_id(std::string_view id);

/// For each POM of the project itself.
void validate_project_file(const Pom& pom, const Release& release);
/// Before the parent is looked for.
void validate_conditions(const Pom& pom);
void validate_parent(const Pom& pom);
/// Once the model has its lineage and coordinates.
void validate_inherited(const Model& model);
/// Once it has its dependencies.
void validate_effective(const Model& model);

}  // namespace m2doctor::project
