#include "project/reactor.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "os/directory.hpp"
#include "project/extensions.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {
namespace {

/// In model 4.1.0, an aggregator that lists nothing takes each folder that has a POM.
std::vector<Setting> discover_modules(const Pom& pom) {
  std::vector<Setting> found;
  const auto folder = os::Directory::open(std::string(parent_of(pom.place.file)));
  if (!folder || pom.section.modules || pom.model_version == "4.0.0" || pom.own.extension != "pom") return found;
  for (const auto& name : folder->list().folders) {
    if (os::is_file(pom_at(folder->path(), name))) found.push_back({name, pom.place});
  }
  return found;
}

class ReactorReader {
 public:
  explicit ReactorReader(BuildSession& session) : session_(session) {}

  Reactor read(const Pom& super_pom) {
    const Configuration& config = session_.config;
    const std::string root = pom_at(config.build.base_directory, "");
    // Maven 4 knows the whole project, wherever in it the build starts.
    if (session_.release().model_4 && root != config.project && os::is_file(root)) add(root, nullptr);
    if (reactor_.top == nullptr) {
      reactor_.modules.clear();
      add(config.project, nullptr);
    }
    for (auto& module : reactor_.modules) {
      if (module.model == nullptr) continue;
      module.plugins = effective_plugins(*module.model, super_pom);
      imitate_extensions(session_.config, module.plugins.extensions);
    }
    for (auto& module : reactor_.modules) complete(module);
    return std::move(reactor_);
  }

 private:
  void report(const Unavailable& missing) {
    for (auto* need : missing.needs) {
      Ledger::require(need);
      session_.ledger.hides_graph(need);
    }
  }

  [[nodiscard]] std::vector<Setting> modules_of(const Module& module) const {
    auto names = session_.release().model_4 ? discover_modules(*module.pom) : std::vector<Setting>{};
    if (module.model == nullptr) return module.pom->section.modules.value_or(names);
    for (const auto& layer : module.model->layers) {
      if (layer.generation > 0 || !layer.section->modules) continue;
      for (const auto& [name, place] : *layer.section->modules)
        names.push_back({module.model->expand(name, place), place});
    }
    return names;
  }

  void add_modules_of(const Module& module) {
    std::set<std::string> files;
    for (const auto& [name, place] : modules_of(module)) {
      const std::string file = pom_at(parent_of(module.pom->place.file), name);
      if (name.empty() || !files.insert(file).second) continue;
      if (!os::is_file(file)) refuse_pom(place, fmt::format("the module `{}` does not exist", file));
      for (const Module* each = &module; each != nullptr; each = each->aggregator) {
        if (os::real_path(each->pom->place.file) == os::real_path(file)) {
          refuse_pom(place, fmt::format("the modules form a cycle through `{}`", name));
        }
      }
      add(file, &module);
    }
  }

  void add(const std::string& file, const Module* aggregator) {
    Module& module = reactor_.modules.emplace_back(Module{&session_.models.read_module(file), aggregator});
    if (file == session_.config.project) reactor_.top = &module;
    if (session_.release().model_4) session_.models.offer_as_parent(*module.pom);
    try {
      module.model = &session_.models.inherit_module(*module.pom);
    } catch (const Unavailable& missing) {
      report(missing);
    }
    if (&module != reactor_.top || session_.config.build.flags.find(MavenFlag::non_recursive) == nullptr)
      add_modules_of(module);
  }

  void complete(Module& module) {
    if (module.model == nullptr) return;
    module.remotes = session_.lists.of_project(module.model->repositories());
    module.site = {module.remotes.for_plugins, {nullptr, &module.model->artifact}};
    try {
      session_.models.complete_module(*module.model);
      module.is_whole = true;
    } catch (const Unavailable& missing) {
      report(missing);
    }
  }

  BuildSession& session_;
  Reactor reactor_;
};

}  // namespace

bool Module::is_within(const Module& other) const {
  return this == &other || (aggregator != nullptr && aggregator->is_within(other));
}

Reactor read_reactor(BuildSession& session, const Pom& super_pom) { return ReactorReader(session).read(super_pom); }

}  // namespace m2doctor::project
