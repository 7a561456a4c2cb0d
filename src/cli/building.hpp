#pragma once

#include "cli/context.hpp"
#include "project/build.hpp"

// A dry run of a build, as text and as JSON.
namespace m2doctor {

/// What stops the build and what it asks for, grouped by cause and repository. `most` limits each group.
void print_needs(const Context& context, const Build& build, std::size_t most);
void print_tree(const Console& console, const ResolvedGraph& graph);
Json build_json(const Context& context, const Build& build);

}  // namespace m2doctor
