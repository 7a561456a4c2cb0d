#include "maven/model/dependency_management.hpp"

#include "maven/model/model.hpp"
#include "maven/model/validation.hpp"

namespace m2doctor::maven {
namespace {

bool is_import(const Dependency& entry) { return entry.scope == "import" && entry.type == "pom"; }

bool same_kind(const Dependency& a, const Dependency& b) { return a.type == b.type && a.classifier == b.classifier; }

/// Appends those of `recessive` whose type and classifier are still missing.
void add_missing(ManagedEntries& entries, const ManagedEntries& recessive) {
  for (const auto* entry : recessive) {
    const auto is_same = [&](const auto* each) { return same_kind(*each, *entry); };
    if (std::ranges::none_of(entries, is_same)) entries.push_back(entry);
  }
}

}  // namespace

ManagedIndex::ManagedIndex(const Dependencies& list) {
  by_name.reserve(list.size());
  for (const auto& entry : list) {
    std::string name = entry.name();
    if (entry.scope == "import" || has(entry.scope, "${")) maybe_imports.push_back(&entry);
    if (!is_valid_id(entry.group) || !is_valid_id(entry.id) || entry.scope == "system" || !entry.system_path.empty()) {
      maybe_invalid.push_back(&entry);
    }
    if (has(name, "${")) {
      named_by_property.push_back(&entry);
    } else {
      by_name.emplace(std::move(name), &entry);
    }
  }
}

const ManagedEntries& Imports::of(const std::string& name) const {
  const auto [known, is_new] = known_.try_emplace(name);
  ManagedEntries& entries = known->second;
  if (!is_new) return entries;
  for (const auto& [management, exclusions] : boms_) {
    ManagedEntries offered = management->of(name);
    for (const auto*& entry : offered) {
      if (exclusions.empty()) break;
      Dependency& copy = with_exclusions_.emplace(entry, *entry)->second;
      append(copy.exclusions, exclusions);
      entry = &copy;
    }
    const auto excludes = [&](const Exclusion& each) {
      const Dependency& entry = *offered.front();
      return (each.group == "*" || each.group == entry.group) && (each.id == "*" || each.id == entry.id);
    };
    if (!offered.empty() && std::ranges::none_of(exclusions, excludes)) add_missing(entries, offered);
  }
  return entries;
}

DependencyManagement::DependencyManagement(const Model& model, std::vector<Layer> layers)
    : model_(&model), layers_(std::move(layers)) {
  for (const auto& each : gather(&ManagedIndex::named_by_property)) {
    renamed_[model.expand(each.entry->name(), each.entry->location)].push_back(each);
  }
}

DependencyManagement::Candidates DependencyManagement::gather(ManagedEntries ManagedIndex::*list) const {
  Candidates candidates;
  for (const auto& layer : layers_) {
    for (const auto* entry : layer.index->*list) candidates.push_back({&layer, entry});
  }
  return candidates;
}

// Maven merges by the key as it is written, before interpolation. A child overrides its parent, and a profile
// overrides its POM. Within one list the last entry wins if anything is merged into that list, and otherwise the first.
Dependencies DependencyManagement::merge(const Candidates& candidates) const {
  Candidates kept;
  for (const auto& next : candidates) {
    const auto same = std::ranges::find_if(kept, [&](const Candidate& each) {
      return each.entry->id == next.entry->id && each.entry->group == next.entry->group &&
             same_kind(*each.entry, *next.entry);
    });
    const bool is_last_list = next.layer == &layers_.back() && !next.layer->is_profile;
    if (same == kept.end() || (is_last_list && next.layer->generation == 0)) {
      kept.push_back(next);
    } else if (same->layer->generation == next.layer->generation && !is_last_list) {
      *same = next;
    }
  }
  return map_each(kept, [&](const Candidate& each) { return model_->expand(*each.entry); });
}

const Dependencies& DependencyManagement::own(const std::string& name) const {
  static const Dependencies none;
  if (const auto* known = find_value(known_, name)) return *known;
  Candidates candidates;
  if (const auto* renamed = find_value(renamed_, name)) candidates = *renamed;
  for (const auto& layer : layers_) {
    const auto [first, last] = layer.index->by_name.equal_range(name);
    for (auto each = first; each != last; ++each) candidates.push_back({&layer, each->second});
  }
  if (candidates.empty()) return none;
  std::ranges::sort(candidates, {}, [](const Candidate& each) { return std::pair(each.layer, each.entry); });
  return known_.emplace(name, merge(candidates)).first->second;
}

ManagedEntries DependencyManagement::of(const std::string& name) const {
  ManagedEntries entries;
  for (const auto& entry : own(name)) {
    if (is_import(entry)) continue;
    // Importing merges the list once more, now by interpolated keys, and there the last entry wins.
    if (imports_ != nullptr) std::erase_if(entries, [&](const auto* each) { return same_kind(*each, entry); });
    entries.push_back(&entry);
  }
  if (imports_ != nullptr) add_missing(entries, imports_->of(name));
  return entries;
}

Dependencies DependencyManagement::imported() const {
  return copy_where(merge(gather(&ManagedIndex::maybe_imports)), is_import);
}

Dependencies DependencyManagement::entries_to_validate() const {
  Dependencies entries;
  for (const auto& each : gather(&ManagedIndex::maybe_invalid)) {
    const Dependency& entry = *each.entry;
    const auto is_valid = [&](const std::string& id) { return is_valid_id(model_->expand(id, entry.location)); };
    if (entry.scope != "system" && entry.system_path.empty() && is_valid(entry.group) && is_valid(entry.id)) continue;
    // The lookup by name omits an entry that another one overrides.
    append(entries, own(model_->expand(entry.name(), entry.location)));
  }
  return entries;
}

}  // namespace m2doctor::maven
