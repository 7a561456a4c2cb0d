#pragma once

#include <optional>
#include <string_view>

#include "maven/model/pom.hpp"
#include "maven/settings/configuration.hpp"

// What is built into Maven: the phases (`DefaultLifecycles`), the goals that it binds to them (`LifecycleMapping`), and
// the super POM.
namespace m2doctor::maven {

/// A phase's position among those of all three lifecycles. Nothing for an unknown one.
std::optional<int> phase_rank(std::string_view phase, const Release& release);
/// Whether running up to `target` runs `phase`. Both are ranks.
bool phase_leads_to(int phase, int target);
bool is_in_default_lifecycle(int phase);
Strings phase_names();

/// Adds `group:artifact[:version]:goal` to `plugins`, as a default execution in that phase.
void bind_goal(Plugins& plugins, std::string_view goal, const std::string& phase);

/// These come from the table in `release.cpp`. They are read from the installation if it has the wanted version, and
/// the table does not have exactly that version.
class LifecycleMappings {
 public:
  explicit LifecycleMappings(const Configuration& config);

  [[nodiscard]] const Pom& super_pom() const { return super_pom_; }
  /// Those of the default lifecycle. Nothing for a packaging that needs an extension.
  [[nodiscard]] std::optional<Plugins> bindings_of(std::string_view packaging) const;
  /// Adds those of the `clean` and `site` lifecycles.
  void bind_other_lifecycles(Plugins& plugins) const;

 private:
  void read_installation(const Installation& installation);
  void bind(Plugins& plugins, std::string_view bindings) const;

  const Release& release_;
  std::map<std::string, std::string> versions_;  ///< By short name, such as `jar`.
  Pom super_pom_;
};

}  // namespace m2doctor::maven
