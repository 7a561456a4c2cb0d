#pragma once

#include "project/plan.hpp"

namespace m2doctor::project {

/// What plugins fetch while they run, which no POM declares: Surefire's and Failsafe's providers, and the compiler's
/// annotation processors. The rules are those of the plugins, by their version.
class RunTime {
 public:
  explicit RunTime(BuildSession& session) : session_(session) {}

  /// `project` and `realm` are the module's graph and the plugin's.
  void fetch_for(const Run& run, const Module& module, const Graph& project, const Graph& realm);

  /// Whether the goal is known to fetch nothing beyond that.
  static bool is_foreseeable(const Run& run);

 private:
  void fetch_processors(const Run& run, const Module& module);
  /// Gets the graph and its files, once for all modules.
  void fetch(CollectRequest request, const Run& run, const Module& module);

  BuildSession& session_;
  std::set<std::string> done_;
};

/// A parameter of the goal, from its configuration or else from a property. Empty if it is not set.
std::string parameter_of(const Run& run, const Model& model, std::string_view name, const std::string& property);

}  // namespace m2doctor::project
