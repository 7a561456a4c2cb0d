#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/pom.hpp"

// What a plugin's or an extension's jar says about itself.
namespace m2doctor::project {

/// One goal.
struct Mojo {
  std::string phase;
  std::string resolves, collects;  ///< The class path whose files it needs, and the one whose graph it needs.
  std::string forked_phase, forked_goal;
  bool aggregates = false, needs_project = true, needs_network = false;
};

struct PluginDescriptor {
  std::string prefix;
  std::string least_maven, least_java;  ///< A version or a range; may be empty.
  std::map<std::string, Mojo, std::less<>> mojos;
};

/// Throws an Error naming the jar if it has no `plugin.xml` that can be read.
PluginDescriptor read_plugin_descriptor(const std::string& jar);

/// The packagings and dependency types that an extension declares in its `components.xml`.
struct Components {
  struct Type {
    std::string name, extension, classifier;
    bool is_self_contained;
  };
  std::map<std::string, Plugins> packagings;
  std::vector<Type> types;
};
Components read_components(const std::string& jar);

}  // namespace m2doctor::project
