// The order of the modules, and which of them a command line asks for.

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "maven/properties.hpp"
#include "os/file.hpp"
#include "project/reactor.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {
namespace {

using ModuleSet = std::set<const Module*>;

using ModulesByName = std::unordered_multimap<std::string, Module*>;

void link_upstream(Module& module, const ModulesByName& by_name) {
  const auto link = [&](const std::string& name, const std::string& version) {
    for (auto [each, last] = by_name.equal_range(name); each != last; ++each) {
      const bool fits = version.empty() || is_range(version) || version == each->second->artifact().version;
      if (fits && each->second != &module) module.upstream.push_back(each->second);
    }
  };
  for (const auto& dependency : module.model->dependencies) link(dependency.name(), dependency.version);
  if (const auto& parent = module.pom->parent) {
    link(parent->artifact.name(), module.model->expand(parent->artifact.version, parent->place));
  }
  for (const auto& plugin : module.plugins.used) {
    link(plugin.key(), plugin.version);
    for (const auto& dependency : plugin.dependencies) link(dependency.name(), dependency.version);
  }
}

void link_modules(Reactor& reactor) {
  ModulesByName by_name;
  for (auto& module : reactor.modules) {
    const Artifact& own = module.artifact();
    for (auto [each, last] = by_name.equal_range(own.name()); each != last; ++each) {
      if (each->second->artifact().version != own.version) continue;
      refuse_pom(module.pom->place,
                 fmt::format("`{}` is in the build twice; the other is `{}`", own.id, each->second->pom->place.file));
    }
    by_name.emplace(own.name(), &module);
  }
  for (auto& module : reactor.modules) {
    if (module.model != nullptr) link_upstream(module, by_name);
  }
}

class Sorter {
 public:
  Modules sorted;

  void visit(Module& module) {
    if (contains(path_, &module)) return check_cycle(module);
    if (!visited_.insert(&module).second) return;
    path_.push_back(&module);
    for (auto* each : module.upstream) visit(*each);
    path_.pop_back();
    sorted.push_back(&module);
  }

 private:
  /// Maven drops a link to a parent or a plugin that would close a cycle. Only one of plain dependencies stops it.
  void check_cycle(Module& module) const {
    Modules cycle(std::ranges::find(path_, &module), path_.end());
    cycle.push_back(&module);
    Strings names{module.artifact().id};
    Place place;
    for (std::size_t i = 1; i < cycle.size(); ++i) {
      const Dependencies& declared = cycle[i - 1]->model->dependencies;
      const auto link = std::ranges::find(declared, cycle[i]->artifact().id, &Dependency::id);
      if (link == declared.end()) return;
      names.push_back(link->id);
      place = link->place;
    }
    refuse_pom(place, "the modules depend on each other in a cycle: " + join(names, " > "));
  }

  ModuleSet visited_;
  Modules path_;
};

bool is_named(const Module& module, std::string_view name, const Configuration& config) {
  const Artifact& own = module.artifact();
  if (has(name, ":")) return name == ':' + own.id || name == own.name();
  return pom_at(parent_of(config.project), name) == module.pom->place.file;
}

/// Maven 4 takes a module's own modules along.
ModuleSet find_named(const Modules& all, std::string_view name, const Configuration& config) {
  const bool is_optional = config.release->model_4 && strip_prefix(name, "?");
  const auto named = std::ranges::find_if(all, [&](const Module* each) { return is_named(*each, name, config); });
  if (named == all.end() && is_optional) return {};
  if (named == all.end()) {
    Strings known;
    for (const auto* each : all) known.push_back(':' + each->artifact().id);
    const Strings close = near_misses(name, known);
    throw UsageError({.message = fmt::format("the build has no module `{}`", name),
                      .fix = close.empty() ? "name its folder, or `:artifactId`"
                                           : fmt::format("did you mean `{}`?", close.front())});
  }
  ModuleSet found{*named};
  for (const auto* each : all) {
    if (config.release->model_4 && each->is_within(**named)) found.insert(each);
  }
  return found;
}

/// Those that a failed build of Maven 4 has left for `-r`.
ModuleSet left_to_resume(const Reactor& reactor, const Configuration& config) {
  const MavenFlags& flags = config.build.flags;
  const Model* top = reactor.top->model;
  if (!config.release->model_4 || top == nullptr || flags.find(MavenFlag::resume) == nullptr ||
      flags.find(MavenFlag::resume_from) != nullptr) {
    return {};
  }
  const std::string target = absolute_path(top->directory, top->value("project.build.directory").value_or(""));
  const std::string file = join_path(target, "resume.properties");
  const Properties noted(os::read_file(file).value_or(""), file);
  const Property* remaining = noted.find("remainingProjects");
  const Strings listed = words(replace_all(remaining == nullptr ? "" : remaining->value, ",", " "));
  const std::set<std::string> names(listed.begin(), listed.end());
  ModuleSet left;
  for (const auto& each : reactor.modules) {
    if (names.contains(each.artifact().name())) left.insert(&each);
  }
  return left;
}

/// `sorted` has each module after those that it needs, so one pass in each direction finds them all.
ModuleSet with_related(const ModuleSet& named, const Modules& sorted, const MavenFlags& flags) {
  ModuleSet needed = named;
  ModuleSet dependents = named;
  for (auto each = sorted.rbegin(); each != sorted.rend() && flags.find(MavenFlag::also_make) != nullptr; ++each) {
    if (needed.contains(*each)) needed.insert((*each)->upstream.begin(), (*each)->upstream.end());
  }
  for (const auto* each : flags.find(MavenFlag::also_make_dependents) == nullptr ? Modules{} : sorted) {
    if (std::ranges::any_of(each->upstream, [&](const auto* up) { return dependents.contains(up); }))
      dependents.insert(each);
  }
  needed.merge(dependents);
  return needed;
}

}  // namespace

Modules select_modules(Reactor& reactor, const Configuration& config) {
  link_modules(reactor);
  Sorter sorter;
  for (auto& module : reactor.modules) sorter.visit(module);
  Modules& modules = sorter.sorted;
  const MavenFlags& flags = config.build.flags;
  ModuleSet wanted = left_to_resume(reactor, config);
  ModuleSet unwanted;
  for (const auto& option : flags.all(MavenFlag::projects)) {
    for (const auto& each : split(option.value, ',')) {
      std::string_view name = trim(each);
      const bool is_refused = strip_prefix(name, "!") || strip_prefix(name, "-");
      strip_prefix(name, "+");
      if (!name.empty()) (is_refused ? unwanted : wanted).merge(find_named(modules, name, config));
    }
  }
  if (wanted.empty()) {
    std::ranges::copy_if(modules, std::inserter(wanted, wanted.end()),
                         [&](const auto* each) { return each->is_within(*reactor.top); });
  }
  if (const auto* from = flags.find(MavenFlag::resume_from)) {
    const ModuleSet first = find_named(modules, from->value, config);
    for (auto each = modules.begin(); each != modules.end() && !first.contains(*each); ++each) {
      if (config.release->model_4) wanted.erase(*each);
      if (!config.release->model_4) unwanted.insert(*each);
    }
  }
  wanted = with_related(wanted, modules, flags);
  std::erase_if(modules, [&](const auto* each) { return !wanted.contains(each) || unwanted.contains(each); });
  return std::move(modules);
}

}  // namespace m2doctor::project
