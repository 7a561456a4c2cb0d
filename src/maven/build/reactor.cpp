#include "maven/build/reactor.hpp"

#include <fmt/format.h>

#include "base/spelling.hpp"
#include "maven/build/extensions.hpp"
#include "maven/format/properties.hpp"
#include "maven/model/validation.hpp"
#include "os/directory.hpp"
#include "os/file.hpp"

namespace m2doctor::maven {
namespace {

/// In model 4.1.0, an aggregator that lists no modules gets each subfolder that has a POM.
std::vector<Setting> discover_modules(const Pom& pom) {
  std::vector<Setting> found;
  const auto folder = os::Directory::open(pom.file.parent());
  if (!folder || pom.base.modules || pom.model_version == "4.0.0" || pom.own.extension != "pom") return found;
  for (const auto& name : folder->list().folders) {
    if (os::is_file(pom_at(folder->path(), name))) found.push_back({name, pom.location});
  }
  return found;
}

class ReactorReader {
 public:
  explicit ReactorReader(BuildSession& session) : session_(session) {}

  Reactor read(const Pom& super_pom) {
    const Configuration& config = session_.config;
    const os::NativePath root = pom_at(config.build.base_directory, "");
    // Maven 4 knows the whole project, wherever in it the build starts.
    if (session_.release().reads_reactor_from_root && root != config.project && os::is_file(root)) add(root, nullptr);
    if (reactor_.top == nullptr) {
      reactor_.modules.clear();
      add(config.project, nullptr);
    }
    for (auto& module : reactor_.modules) {
      if (module.model == nullptr) continue;
      module.plugins = effective_plugins(*module.model, super_pom);
      define_detected_os(session_.config, module.plugins.extensions);
    }
    for (auto& module : reactor_.modules) complete(module);
    if (session_.release().requires_named_profiles) check_named_profiles();
    return std::move(reactor_);
  }

 private:
  void check_named_profiles() {
    const BuildSetup& setup = session_.config.build;
    std::vector<Setting> unknown = setup.profiles.required;
    const auto remove_known = [&](const std::vector<Profile>& profiles) {
      for (const auto& profile : profiles)
        std::erase_if(unknown, [&](const Setting& id) { return id.value == profile.id; });
    };
    remove_known(setup.settings.profiles);
    for (const auto& module : reactor_.modules) {
      if (module.model == nullptr) return;  // The missing parent may declare them.
      for (const auto* pom : module.model->lineage) remove_known(pom->profiles);
    }
    for (const auto& [id, location] : unknown) {
      session_.recorder.fail({.message = fmt::format("the profile `{}` does not exist", id),
                              .where = location,
                              .fix = fmt::format("remove it from `-P`, or write `?{}` to make it optional", id)});
    }
  }

  void report(const UnresolvableModel& unresolvable) {
    for (auto* missing : unresolvable.missing) {
      ResolutionRecorder::require(missing);
      session_.recorder.hides_graph(missing);
    }
  }

  [[nodiscard]] std::vector<Setting> modules_of(const Module& module) const {
    auto names = session_.release().reads_model_4_1 ? discover_modules(*module.pom) : std::vector<Setting>{};
    if (module.model == nullptr) return module.pom->base.modules.value_or(names);
    for (const auto& layer : module.model->layers) {
      if (layer.generation > 0 || !layer.base->modules) continue;
      for (const auto& [name, location] : *layer.base->modules)
        names.push_back({module.model->expand(name, location), location});
    }
    return names;
  }

  void add_modules_of(const Module& module) {
    std::set<os::NativePath> files;
    for (const auto& [name, location] : modules_of(module)) {
      const os::NativePath file = pom_at(module.pom->file.parent(), name);
      if (name.empty() || !files.insert(file).second) continue;
      if (!os::is_file(file)) refuse_pom(location, fmt::format("the module `{}` does not exist", file));
      for (const Module* each = &module; each != nullptr; each = each->aggregator) {
        if (os::real_path(each->pom->file) == os::real_path(file)) {
          refuse_pom(location, fmt::format("the modules form a cycle through `{}`", name));
        }
      }
      add(file, &module);
    }
  }

  void add(const os::NativePath& file, const Module* aggregator) {
    const bool is_top = file == session_.config.project;
    // Maven 4 also reads the modules around the one that it builds, but accepts unknown elements in those.
    const bool is_built =
        is_top || (aggregator != nullptr && reactor_.top != nullptr && aggregator->is_within(*reactor_.top));
    const Pom& pom =
        session_.models.project_poms().read(file, is_built ? ProjectPoms::Strict::yes : ProjectPoms::Strict::no);
    Module& module = reactor_.modules.emplace_back(Module{&pom, aggregator});
    if (is_top) reactor_.top = &module;
    if (session_.release().reads_reactor_from_root) session_.models.project_poms().add_to_reactor(*module.pom);
    try {
      Model& model = session_.models.create_module(*module.pom, file.parent());
      session_.models.inherit_module(model);
      module.model = &model;
    } catch (const UnresolvableModel& unresolvable) {
      report(unresolvable);
    }
    if (&module != reactor_.top || session_.config.build.flags.find(MavenFlag::non_recursive) == nullptr)
      add_modules_of(module);
  }

  void complete(Module& module) {
    if (module.model == nullptr) return;
    module.repositories = session_.lists.of_project(module.model->repositories());
    module.context = {module.repositories.for_plugins, {nullptr, &module.model->artifact}};
    try {
      session_.models.complete_module(*module.model);
      module.is_complete = true;
    } catch (const UnresolvableModel& unresolvable) {
      report(unresolvable);
    }
  }

  BuildSession& session_;
  Reactor reactor_;
};

using ModuleSet = std::set<const Module*>;
using ModulesByName = std::unordered_multimap<std::string, Module*>;

void link_upstream(Module& module, const ModulesByName& by_name) {
  const auto link = [&](const std::string& name, const std::string& version) {
    for (auto [each, last] = by_name.equal_range(name); each != last; ++each) {
      const bool matches = version.empty() || is_range(version) || version == each->second->artifact().version;
      if (matches && each->second != &module) module.upstream.push_back(each->second);
    }
  };
  for (const auto& dependency : module.model->dependencies) link(dependency.name(), dependency.version);
  if (module.model->config.release->builds_imported_modules_first) {
    for (const auto& bom : module.model->management.imported()) link(bom.name(), bom.version);
  }
  if (const auto& parent = module.pom->parent) {
    link(parent->artifact.name(), module.model->expand(parent->artifact.version, parent->location));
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
      refuse_pom(module.pom->location,
                 fmt::format("`{}` is in the build twice; the other is `{}`", own.id, each->second->pom->file));
    }
    by_name.emplace(own.name(), &module);
  }
  for (auto& module : reactor.modules) {
    if (module.model != nullptr) link_upstream(module, by_name);
  }
}

/// The order that Maven's sort starts from: each aggregator comes after its modules.
Modules aggregators_last(Reactor& reactor) {
  Modules order;
  Modules open;
  for (auto& module : reactor.modules) {
    for (; !open.empty() && open.back() != module.aggregator; open.pop_back()) order.push_back(open.back());
    open.push_back(&module);
  }
  order.insert(order.end(), open.rbegin(), open.rend());
  return order;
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
  /// Maven drops a link to a parent or a plugin that would close a cycle. Only a cycle of dependencies stops it.
  void check_cycle(Module& module) const {
    Modules cycle(std::ranges::find(path_, &module), path_.end());
    cycle.push_back(&module);
    Strings names{module.artifact().id};
    Location location;
    for (std::size_t i = 1; i < cycle.size(); ++i) {
      const auto* link = find_by(cycle[i - 1]->model->dependencies, &Dependency::id, cycle[i]->artifact().id);
      if (link == nullptr) return;
      names.push_back(link->id);
      location = link->location;
    }
    refuse_pom(location, "the modules depend on each other in a cycle: " + join(names, " > "));
  }

  ModuleSet visited_;
  Modules path_;
};

bool is_named(const Module& module, std::string_view name, const Configuration& config) {
  const Artifact& own = module.artifact();
  if (has(name, ":")) return name == ':' + own.id || name == own.name();
  return pom_at(config.project.parent(), name) == module.pom->file;
}

/// Maven 4 also selects the modules of a module.
ModuleSet find_named(const Modules& all, std::string_view name, const Configuration& config) {
  const bool is_optional = config.release->has_optional_projects && strip_prefix(name, "?");
  const auto* named = find_where(all, [&](const Module* each) { return is_named(*each, name, config); });
  if (named == nullptr && is_optional) return {};
  if (named == nullptr) {
    const Strings close =
        similar_names(name, map_each(all, [](const Module* each) { return ':' + each->artifact().id; }));
    throw UsageError({.message = fmt::format("the build has no module `{}`", name),
                      .fix = close.empty() ? "name its folder, or `:artifactId`"
                                           : fmt::format("did you mean `{}`?", close.front())});
  }
  ModuleSet found{*named};
  for (const auto* each : all) {
    if (config.release->selects_child_modules && each->is_within(**named)) found.insert(each);
  }
  return found;
}

/// The modules that a failed Maven 4 build has saved for `-r`.
ModuleSet left_to_resume(const Reactor& reactor, const Configuration& config) {
  const MavenFlags& flags = config.build.flags;
  const Model* top = reactor.top->model;
  if (!config.release->has_resume_flag || top == nullptr || flags.find(MavenFlag::resume) == nullptr ||
      flags.find(MavenFlag::resume_from) != nullptr) {
    return {};
  }
  const os::NativePath target = top->directory.resolve(top->value("project.build.directory").value_or(""));
  const os::NativePath file = target / "resume.properties";
  const Properties saved(os::read_file(file).value_or(""), file);
  const Property* remaining = saved.find("remainingProjects");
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

bool Module::is_within(const Module& other) const {
  return this == &other || (aggregator != nullptr && aggregator->is_within(other));
}

Reactor read_reactor(BuildSession& session, const Pom& super_pom) { return ReactorReader(session).read(super_pom); }

Modules select_modules(Reactor& reactor, const Configuration& config) {
  link_modules(reactor);
  Sorter sorter;
  for (auto* module : aggregators_last(reactor)) sorter.visit(*module);
  Modules& modules = sorter.sorted;
  const MavenFlags& flags = config.build.flags;
  ModuleSet wanted = left_to_resume(reactor, config);
  ModuleSet unwanted;
  for (const auto& option : flags.all(MavenFlag::projects)) {
    for (const auto& each : split(option.value, ',')) {
      std::string_view name = trim(each);
      const bool is_excluded = strip_prefix(name, "!") || strip_prefix(name, "-");
      strip_prefix(name, "+");
      if (!name.empty()) (is_excluded ? unwanted : wanted).merge(find_named(modules, name, config));
    }
  }
  if (wanted.empty()) {
    std::ranges::copy_if(modules, std::inserter(wanted, wanted.end()),
                         [&](const auto* each) { return each->is_within(*reactor.top); });
  }
  if (const auto* from = flags.find(MavenFlag::resume_from)) {
    const ModuleSet first = find_named(modules, from->value, config);
    for (auto each = modules.begin(); each != modules.end() && !first.contains(*each); ++each) {
      if (config.release->also_makes_before_resuming) wanted.erase(*each);
      if (!config.release->also_makes_before_resuming) unwanted.insert(*each);
    }
  }
  wanted = with_related(wanted, modules, flags);
  std::erase_if(modules, [&](const auto* each) { return !wanted.contains(each) || unwanted.contains(each); });
  return std::move(modules);
}

}  // namespace m2doctor::maven
