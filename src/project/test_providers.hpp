#pragma once

#include <vector>

#include "project/run_time.hpp"

// What Surefire and Failsafe fetch to run the tests.
namespace m2doctor::project {

/// They fetch nothing if the tests are skipped, or if there are none. We go by the names of the source files.
bool has_tests_to_run(const Run& run, const Model& model);

struct TestArtifact {
  Dependency dependency;
  bool is_projects;  ///< It comes from the project's repositories, not from those for plugins.
};

/// Each is resolved by itself, with its dependencies.
std::vector<TestArtifact> test_providers(const Run& run, const Model& model, const Graph& project, const Graph& realm);

}  // namespace m2doctor::project
