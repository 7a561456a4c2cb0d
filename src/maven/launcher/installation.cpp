#include "maven/launcher/installation.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "maven/format/properties.hpp"
#include "maven/format/xml.hpp"
#include "os/archive.hpp"
#include "os/directory.hpp"

namespace m2doctor {
namespace {

/// The Maven in `home`, if there is one. `central_url` is read later, and only for the one that is chosen.
std::optional<Installation> installation_at(const os::NativePath& home, const Location& found_by) {
  const auto found = [&](const std::string& version, const std::string& jar_suffix) {
    return Installation{version, found_by, home, version, "", jar_suffix};
  };
  const os::NativePath lib = home / "lib";
  for (const auto& file : os::list_if_possible(lib).files) {
    std::string_view version = file.name;
    if (strip_prefix(version, "maven-core-") && strip_suffix(version, ".jar") && !has(version, "x")) {
      return found(std::string(version), fmt::format("-{}.jar", version));
    }
  }
  // Linux packages link to jars elsewhere, under names that leave the version out.
  for (const std::string suffix : {"-3.x.jar", ".jar"}) {
    const auto jar = lib / ("maven-core" + suffix);
    const Properties about(
        os::read_zip_entry(jar, "META-INF/maven/org.apache.maven/maven-core/pom.properties").value_or(""), jar);
    if (const auto* version = about.find("version")) return found(version->value, suffix);
  }
  return std::nullopt;
}

/// Wrappers unpack to `dists/NAME/HASH`, the older ones to a folder inside that. Newest first.
std::vector<Installation> wrapper_downloads(const MavenInvocation& invocation) {
  std::string user_home = invocation.variables.value("MAVEN_USER_HOME");
  if (user_home.empty()) {
    PropertySet properties = system_properties(invocation, default_release());
    properties.overlay(invocation.command_line.defined());
    user_home = (os::NativePath(properties.value("user.home").value_or("")) / ".m2").str();
  }
  std::vector<Installation> found;
  std::vector level{invocation.host.working_directory.resolve(user_home) / "wrapper/dists"};
  for (int depth = 0; depth <= 3; ++depth) {
    for (const auto& folder : std::exchange(level, {})) {
      if (auto installation = installation_at(folder, {folder.str()})) {
        found.push_back(std::move(*installation));
      } else {
        for (const auto& name : os::list_if_possible(folder).folders) level.push_back(folder / name);
      }
    }
  }
  std::ranges::stable_sort(found, [](const auto& a, const auto& b) { return Version(a.version) > Version(b.version); });
  return found;
}

std::optional<Installation> installed_maven(const MavenInvocation& invocation) {
  if (const auto* home = invocation.variables.all.find("MAVEN_HOME"); home != nullptr && !home->value.empty()) {
    if (auto found = installation_at(invocation.host.working_directory.resolve(home->value), home->location))
      return found;
  }
  const auto program = invocation.host.find_program("mvn");
  if (!program) return std::nullopt;
  const os::NativePath home = program->parent().parent();
  const Location location{"mvn on PATH"};
  auto found = installation_at(home, location);
  return found ? found : installation_at(home / "libexec", location);  // Homebrew's `mvn` only starts the one there.
}

/// The version in the wrapper's `distributionUrl`, whether or not that has been downloaded.
std::optional<Setting> wrapper_version(const MavenInvocation& invocation) {
  const os::NativePath file = invocation.base_directory / ".mvn/wrapper/maven-wrapper.properties";
  const Properties properties(decode_by_bom(os::read_file(file).value_or("")), file);
  const auto* url = properties.find("distributionUrl");
  std::string_view name = url == nullptr ? "" : after_last(trim(url->value), '/');
  if (!strip_prefix(name, "apache-maven-") || name.empty() || !is_digit(name.front())) return std::nullopt;
  return Setting{std::string(name.substr(0, name.rfind("-bin."))), {file.str(), url->line}};
}

/// The first URL among the string constants of a Java class. The two bytes before each constant are its length.
std::string url_in_class(std::string_view bytes) {
  const auto at = bytes.find("https://");
  if (at == std::string_view::npos || at < 2) return "";
  return std::string(bytes.substr(at, static_cast<unsigned char>(bytes[at - 1])));
}

/// Maven 4 keeps Central's URL in a properties file, 3.10 in a class, and earlier versions in the super POM.
std::string read_central_url(const Installation& installation) {
  const os::NativePath file = installation.home / "conf/maven-system.properties";
  const Properties defaults(os::read_file(file).value_or(""), file);
  if (const auto* central = defaults.find("maven.repo.central")) {
    return Interpolator{[](std::string_view) { return std::nullopt; }, true}(central->value,
                                                                             {file.str(), central->line});
  }
  const auto jar = installation.home / ("lib/maven-model-builder" + installation.jar_suffix);
  const auto super_pom = os::read_zip_entry(jar, "org/apache/maven/model/pom-4.0.0.xml");
  if (!super_pom) return "";
  const XmlDocument document(*super_pom, jar);
  const auto repositories = document.root()["repositories"].items("repository");
  std::string url = repositories.empty() ? "" : repositories.front()["url"].text();
  if (!has(url, "${")) return url;
  return url_in_class(
      os::read_zip_entry(jar, "org/apache/maven/model/interpolation/ModelInterpolator.class").value_or(""));
}

Installation with_central_url(Installation installation) {
  installation.central_url = read_central_url(installation);
  return installation;
}

Installation named_home(const MavenInvocation& invocation, const std::string& home) {
  const auto found = installation_at(invocation.host.working_directory.resolve(home), {"--maven"});
  if (found && !home.empty()) return with_central_url(*found);
  throw UsageError(
      {.message = fmt::format("`{}` is neither a Maven version nor a Maven installation", home),
       .fix = "give `--maven` a version such as `3.9.16`, or the folder that contains Maven's `bin` and `lib`"});
}

bool looks_like_version(std::string_view text) {
  return !text.empty() && is_digit(text.front()) && !os::NativePath::has_separator(text);
}

}  // namespace

Installation find_installation(const MavenInvocation& invocation, const std::optional<std::string>& wanted) {
  if (wanted && !looks_like_version(*wanted)) return named_home(invocation, *wanted);
  const auto named = wanted ? Setting{*wanted, {"--maven"}} : wrapper_version(invocation);
  const auto installed = installed_maven(invocation);
  if (!named && installed) return with_central_url(*installed);

  auto candidates = wrapper_downloads(invocation);
  if (!named) {
    if (!candidates.empty()) return with_central_url(candidates.front());
    return {.version = std::string(default_release().name), .chosen_by = {"assumed, as no Maven was found"}};
  }
  // A wrapper runs its own download, never the installed Maven, which is then only used for Central's URL.
  const Installation* downloaded = find_by(candidates, &Installation::version, named->value);
  const bool is_downloaded = downloaded != nullptr;
  Installation result;
  if (installed && (!is_downloaded || (wanted && installed->version == *wanted))) {
    result = with_central_url(*installed);
  } else if (!candidates.empty()) {
    result = with_central_url(is_downloaded ? *downloaded : candidates.front());
  }
  if (!wanted && !is_downloaded) {
    result.home = {};
    result.home_version.clear();
  }
  result.version = named->value;
  result.chosen_by = named->location;
  return result;
}

}  // namespace m2doctor
