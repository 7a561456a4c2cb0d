#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "config/configuration.hpp"
#include "config/pom.hpp"

// What Maven brings along: the phases, the goals that it binds to them, and the super POM.
namespace m2doctor::project {

/// A phase's place among those of all three lifecycles. Nothing for an unknown one.
std::optional<int> phase_rank(std::string_view phase, const Release& release);
/// Whether running up to `target` runs `phase`. Both are ranks.
bool phase_leads_to(int phase, int target);
bool is_in_default_lifecycle(int phase);
Strings phase_names();

/// Adds `group:artifact[:version]:goal` to `plugins`, as the execution that a lifecycle would make of it.
void bind_goal(Plugins& plugins, std::string_view goal, const std::string& phase);

/// Read from the installation, if it is of the version in question and no entry of the table of releases is.
class BuiltIns {
 public:
  explicit BuiltIns(const Configuration& config);

  [[nodiscard]] const Pom& super_pom() const { return super_pom_; }
  /// Those of the default lifecycle. Nothing for a packaging that takes an extension.
  [[nodiscard]] std::optional<Plugins> bindings_of(std::string_view packaging) const;
  /// Adds those of `clean` and `site`.
  void bind_other_lifecycles(Plugins& plugins) const;

 private:
  void read_installation(const Installation& installation);
  void bind(Plugins& plugins, std::string_view bindings) const;

  const Release& release_;
  std::map<std::string, std::string> versions_;  ///< By short name, such as `jar`.
  Pom super_pom_;
};

}  // namespace m2doctor::project
