#pragma once

#include "maven/plugins/plugin_goal.hpp"

// What Surefire and Failsafe download to run the tests, as chosen by their `AbstractSurefireMojo`.
namespace m2doctor::maven {

/// They download nothing if the tests are skipped, or if there are none. We judge that by the source file names.
bool has_tests_to_run(const PluginGoal& run, const Model& model);

/// The provider and the other artifacts that they need. Each is resolved in a graph of its own.
std::vector<CollectRequest> test_providers(const GoalContext& context);

}  // namespace m2doctor::maven
