#include "project/extensions.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "os/file.hpp"
#include "project/validation.hpp"

namespace m2doctor::project {

Plugins read_core_extensions(const Configuration& config) {
  const BuildSetup& setup = config.build;
  Strings folders{join_path(setup.base_directory, ".mvn")};
  if (config.release->model_4) folders.push_back(join_path(config.home.value, ".m2"));
  if (config.release->model_4 && !setup.installation.home.empty())
    folders.push_back(join_path(setup.installation.home, "conf"));
  const Interpolator expand{[&](std::string_view name) { return config.properties.value(name); }};
  const DeclarationReader reader{&expand};
  Plugins extensions;
  for (const auto& folder : folders) {
    const std::string file = join_path(folder, "extensions.xml");
    const auto bytes = os::read_file(file);
    if (!bytes) continue;
    const XmlDocument document(*bytes, file);
    for (const auto& each : document.root().items("extension")) {
      Plugin extension{reader.required(each, "groupId"), reader.required(each, "artifactId"),
                       reader.required(each, "version")};
      extension.place = each.place();
      if (std::ranges::count(extensions, extension.key(), &Plugin::key) == 0)
        extensions.push_back(std::move(extension));
    }
  }
  return extensions;
}

void imitate_extensions(Configuration& config, const Plugins& extensions) {
  if (std::ranges::count(extensions, "kr.motd.maven:os-maven-plugin", &Plugin::key) == 0) return;
  PropertySet& system = config.build.system;
  const std::string name = replace_all(lower(system.value("os.name").value_or("")), "mac os x", "osx");
  std::string arch = system.value("os.arch").value_or("");
  for (const auto& [java, detected] :
       {std::pair{"amd64", "x86_64"}, {"aarch64", "aarch_64"}, {"ppc64le", "ppcle_64"}, {"s390x", "s390_64"}}) {
    if (arch == java) arch = detected;
  }
  const Place place{"os-maven-plugin"};
  system.set("os.detected.name", {name, place});
  system.set("os.detected.arch", {arch, place});
  system.set("os.detected.classifier", {name + '-' + arch, place});
}

void load_extensions(BuildSession& session, PluginLoader& loader, const BuiltIns& built_ins, Module& module) {
  const std::string& packaging = module.model->packaging;
  std::optional<Plugins> bindings = built_ins.bindings_of(packaging);
  for (auto& extension : module.plugins.extensions) {
    if (!loader.settle_version(extension, module.site)) continue;
    loader.load(extension, module.site, PluginLoader::Kind::build_extension);
    const Components* components = loader.components_of(extension, module.site);
    if (components == nullptr) continue;
    for (const auto& [name, file_extension, classifier, is_self_contained] : components->types) {
      session.descriptors.add_type(name, file_extension, classifier, is_self_contained);
    }
    if (const auto own = components->packagings.find(packaging); own != components->packagings.end())
      bindings = own->second;
  }
  if (!bindings) {
    if (module.plugins.extensions.empty() && read_core_extensions(session.config).empty()) {
      refuse_pom(module.pom->place,
                 fmt::format("the packaging `{}` is unknown, and no extension is declared", packaging));
    }
    session.ledger.give_up({.message = fmt::format("the goals that the packaging `{}` binds are not known", packaging),
                            .where = module.pom->place});
    bindings.emplace();
  }
  built_ins.bind_other_lifecycles(*bindings);
  module.plugins.inject(*bindings);
}

}  // namespace m2doctor::project
