#pragma once

// A model's `<dependencyManagement>`. Hundreds of models inherit or import the same thousand entries and use a few,
// so nothing is merged in advance: each artifact is worked out when it is first asked for.

#include <map>
#include <unordered_map>
#include <vector>

#include "config/pom.hpp"

namespace m2doctor::project {

class Model;
class Management;
using ManagedEntries = std::vector<const Dependency*>;

/// One POM's or profile's list, sorted out once for all the models that have it.
struct ManagedIndex {
  explicit ManagedIndex(const Dependencies& list);

  std::unordered_multimap<std::string, const Dependency*> by_name;
  ManagedEntries named_by_property, maybe_imports, maybe_invalid;
};

/// The BOMs that a model imports, in order. Models that import the same ones share one.
class Imports {
 public:
  struct Bom {
    const Management* management;
    std::vector<Exclusion> exclusions;  ///< Maven 4's.
  };
  explicit Imports(std::vector<Bom> boms) : boms_(std::move(boms)) {}
  [[nodiscard]] const ManagedEntries& of(const std::string& name) const;

 private:
  std::vector<Bom> boms_;
  mutable std::unordered_map<std::string, ManagedEntries> known_;
  mutable std::multimap<const Dependency*, Dependency> with_exclusions_;
};

class Management {
 public:
  struct Layer {
    const ManagedIndex* index;
    std::size_t generation;  ///< 0 for the model's own POM, 1 for its parent...
    bool is_profile;
  };

  Management() = default;
  /// `layers` has each POM followed by its active profiles, the model's own first, and none that is empty.
  Management(const Model& model, std::vector<Layer> layers);
  void set_imports(const Imports* imports) { imports_ = imports; }

  /// The entries for `group:artifact`, interpolated. Where two have one key, the first counts for all that it sets.
  [[nodiscard]] ManagedEntries of(const std::string& name) const;
  /// The entries with scope `import`, interpolated.
  [[nodiscard]] Dependencies imported() const;
  /// The entries that validation has to look at, interpolated.
  [[nodiscard]] Dependencies doubtful() const;
  [[nodiscard]] bool empty() const { return layers_.empty(); }

 private:
  struct Candidate {
    const Layer* layer;
    const Dependency* entry;
  };
  using Candidates = std::vector<Candidate>;
  [[nodiscard]] Candidates gather(ManagedEntries ManagedIndex::*list) const;
  [[nodiscard]] Dependencies merge(const Candidates& candidates) const;
  [[nodiscard]] const Dependencies& own(const std::string& name) const;

  const Model* model_ = nullptr;
  std::vector<Layer> layers_;
  std::unordered_map<std::string, Candidates> renamed_;
  const Imports* imports_ = nullptr;
  mutable std::unordered_map<std::string, Dependencies> known_;
};

}  // namespace m2doctor::project
