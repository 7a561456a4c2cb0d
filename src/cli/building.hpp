#pragma once

#include "cli/context.hpp"
#include "project/build.hpp"

// A dry run of a build, as text and as JSON.
namespace m2doctor {

enum class Shown { main_ones, all };

/// What stops the build and what it asks for, grouped by cause and repository.
void print_needs(const Context& context, const Build& build, Shown shown);
void print_tree(const Console& console, const ResolvedGraph& graph);
Json build_json(const Context& context, const Build& build);

}  // namespace m2doctor
