#include "maven/build/extensions.hpp"

#include <fmt/format.h>

#include "maven/model/validation.hpp"
#include "os/file.hpp"

namespace m2doctor::maven {

Plugins read_core_extensions(const Configuration& config) {
  const BuildSetup& setup = config.build;
  std::vector folders{setup.base_directory / ".mvn"};
  if (config.release->reads_user_extensions) folders.push_back(config.home / ".m2");
  if (config.release->reads_user_extensions && !setup.installation.home.empty())
    folders.push_back(setup.installation.home / "conf");
  const Interpolator expand{[&](std::string_view name) { return config.properties.value(name); }};
  const DeclarationReader reader{&expand};
  Plugins extensions;
  for (const auto& folder : folders) {
    const os::NativePath file = folder / "extensions.xml";
    const auto bytes = os::read_file(file);
    if (!bytes) continue;
    const XmlDocument document(*bytes, file);
    for (const auto& each : document.root().items("extension")) {
      Plugin extension{reader.required(each, "groupId"), reader.required(each, "artifactId"),
                       reader.required(each, "version")};
      extension.location = each.location();
      if (!contains_by(extensions, &Plugin::key, extension.key())) extensions.push_back(std::move(extension));
    }
  }
  return extensions;
}

void load_extensions(PluginServices& services, const LifecycleMappings& lifecycles, Module& module) {
  BuildSession& session = services.session;
  const std::string& packaging = module.model->packaging;
  std::optional<Plugins> bindings = lifecycles.bindings_of(packaging);
  for (auto& extension : module.plugins.extensions) {
    if (!resolve_plugin_version(services, extension, module.context)) continue;
    services.loader.load(extension, module.context, PluginLoader::Kind::build_extension);
    const Components* components = services.loader.components_of(extension, module.context);
    if (components == nullptr) continue;
    for (const auto& type : components->types) session.edges.add_type(type);
    if (const auto* own = find_value(components->packagings, packaging)) bindings = *own;
  }
  if (!bindings) {
    if (module.plugins.extensions.empty() && read_core_extensions(session.config).empty()) {
      refuse_pom(module.pom->location,
                 fmt::format("the packaging `{}` is unknown, and no extension is declared", packaging));
    }
    session.recorder.warn_incomplete(
        {.message = fmt::format("the goals that the packaging `{}` binds are not known", packaging),
         .where = module.pom->location});
    bindings.emplace();
  }
  lifecycles.bind_other_lifecycles(*bindings);
  module.plugins.inject(*bindings, session.release());
}

void define_detected_os(Configuration& config, const Plugins& extensions) {
  if (!contains_by(extensions, &Plugin::key, "kr.motd.maven:os-maven-plugin")) return;
  PropertySet& system = config.build.system;
  const std::string name = replace_all(lower(system.value("os.name").value_or("")), "mac os x", "osx");
  std::string arch = system.value("os.arch").value_or("");
  for (const auto& [java, detected] :
       {std::pair{"amd64", "x86_64"}, {"aarch64", "aarch_64"}, {"ppc64le", "ppcle_64"}, {"s390x", "s390_64"}}) {
    if (arch == java) arch = detected;
  }
  const Location location{"os-maven-plugin"};
  system.set("os.detected.name", {name, location});
  system.set("os.detected.arch", {arch, location});
  system.set("os.detected.classifier", {name + '-' + arch, location});
}

}  // namespace m2doctor::maven
