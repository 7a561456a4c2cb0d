#pragma once

// A model's `<dependencyManagement>`, with the results of Maven's `DefaultDependencyManagementImporter`. Hundreds of
// models inherit or import the same thousand entries and use a few. So nothing is merged in advance: the entries for an
// artifact are merged when they are first requested.

#include <map>
#include <unordered_map>
#include <vector>

#include "maven/model/pom.hpp"

namespace m2doctor::maven {

class Model;
class DependencyManagement;
using ManagedEntries = std::vector<const Dependency*>;

/// One POM's or profile's list, indexed once for all the models that have it.
struct ManagedIndex {
  explicit ManagedIndex(const Dependencies& list);

  std::unordered_multimap<std::string, const Dependency*> by_name;
  ManagedEntries named_by_property, maybe_imports, maybe_invalid;
};

/// The BOMs that a model imports, in order. Models with the same imports share one instance.
class Imports {
 public:
  struct Bom {
    const DependencyManagement* management;
    std::vector<Exclusion> exclusions;  ///< Maven 4's.
  };
  explicit Imports(std::vector<Bom> boms) : boms_(std::move(boms)) {}
  [[nodiscard]] const ManagedEntries& of(const std::string& name) const;

 private:
  std::vector<Bom> boms_;
  mutable std::unordered_map<std::string, ManagedEntries> known_;
  mutable std::multimap<const Dependency*, Dependency> with_exclusions_;
};

class DependencyManagement {
 public:
  struct Layer {
    const ManagedIndex* index;
    std::size_t generation;  ///< 0 for the model's own POM, 1 for its parent...
    bool is_profile;
  };

  DependencyManagement() = default;
  /// `layers` are in the order of `Model::layers`, without the empty ones.
  DependencyManagement(const Model& model, std::vector<Layer> layers);
  void set_imports(const Imports* imports) { imports_ = imports; }

  /// The entries for `group:artifact`, interpolated. If two have the same key, the values of the first win.
  [[nodiscard]] ManagedEntries of(const std::string& name) const;
  /// The entries with scope `import`, interpolated.
  [[nodiscard]] Dependencies imported() const;
  /// The entries that validation has to look at, interpolated.
  [[nodiscard]] Dependencies entries_to_validate() const;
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

}  // namespace m2doctor::maven
