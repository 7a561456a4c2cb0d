#pragma once

#include <span>

#include "config/pom.hpp"

namespace m2doctor::project {

/// The imports and dependencies that the first POM of `lineage` likely brings into a graph. It is far cheaper than a
/// model, and ignores profiles, exclusions and what imports manage. Throws an Error for a property that has no end.
std::vector<Artifact> guess_needs(std::span<const Pom* const> lineage);

}  // namespace m2doctor::project
