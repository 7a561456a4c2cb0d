#include "config/installation.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/path.hpp"
#include "maven/properties.hpp"
#include "maven/xml.hpp"
#include "os/archive.hpp"
#include "os/directory.hpp"

namespace m2doctor {
namespace {

/// A Maven distribution on disk.
struct Distribution {
  std::string home, version;
  std::string jar_suffix;  ///< As its jars spell the version; Debian's say `-3.x.jar`.
  Place found_by;
};

std::optional<Distribution> distribution_at(const std::string& home, const Place& found_by) {
  const std::string lib = join_path(home, "lib");
  for (const auto& file : os::list_if_possible(lib).files) {
    std::string_view version = file.name;
    if (strip_prefix(version, "maven-core-") && strip_suffix(version, ".jar") && !has(version, "x")) {
      return Distribution{home, std::string(version), fmt::format("-{}.jar", version), found_by};
    }
  }
  // Linux packages link to jars elsewhere, under names that leave the version out.
  for (const std::string suffix : {"-3.x.jar", ".jar"}) {
    const auto jar = fmt::format("{}/maven-core{}", lib, suffix);
    const Properties about(
        os::read_zip_entry(jar, "META-INF/maven/org.apache.maven/maven-core/pom.properties").value_or(""), jar);
    if (const auto* version = about.find("version")) return Distribution{home, version->value, suffix, found_by};
  }
  return std::nullopt;
}

/// Wrappers unpack to `dists/NAME/HASH`, the older ones to a folder inside that. Newest first.
std::vector<Distribution> wrapper_downloads(const Launch& launch) {
  std::string user_home = launch.variables.value("MAVEN_USER_HOME");
  if (user_home.empty()) {
    PropertySet properties = system_properties(launch, default_release());
    properties.overlay(launch.command_line.defined());
    user_home = join_path(properties.value("user.home").value_or(""), ".m2");
  }
  std::vector<Distribution> found;
  Strings level{absolute_path(launch.host.working_directory, join_path(user_home, "wrapper/dists"))};
  for (int depth = 0; depth <= 3; ++depth) {
    for (const auto& folder : std::exchange(level, {})) {
      if (auto distribution = distribution_at(folder, {folder})) {
        found.push_back(std::move(*distribution));
      } else {
        for (const auto& name : os::list_if_possible(folder).folders) level.push_back(join_path(folder, name));
      }
    }
  }
  std::ranges::stable_sort(found, [](const auto& a, const auto& b) { return Version(a.version) > Version(b.version); });
  return found;
}

std::optional<Distribution> installed_distribution(const Launch& launch) {
  if (const auto* home = launch.variables.all.find("MAVEN_HOME"); home != nullptr && !home->value.empty()) {
    if (auto found = distribution_at(absolute_path(launch.host.working_directory, home->value), home->place))
      return found;
  }
  const auto program = launch.host.find_program("mvn");
  if (!program) return std::nullopt;
  const std::string home(parent_of(parent_of(*program)));
  const Place place{"mvn on PATH"};
  auto found = distribution_at(home, place);
  return found ? found : distribution_at(join_path(home, "libexec"), place);  // Homebrew's `mvn` is a shim.
}

/// The version in the wrapper's `distributionUrl`, whether or not that has been downloaded.
std::optional<Setting> wrapper_version(const Launch& launch) {
  const std::string file = join_path(launch.base_directory, ".mvn/wrapper/maven-wrapper.properties");
  const Properties properties(decode_marked(os::read_file(file).value_or("")), file);
  const auto* url = properties.find("distributionUrl");
  std::string_view name = url == nullptr ? "" : name_of(trim(url->value));
  if (!strip_prefix(name, "apache-maven-") || name.empty() || !is_digit(name.front())) return std::nullopt;
  return Setting{std::string(name.substr(0, name.rfind("-bin."))), {file, url->line}};
}

/// The first address among a Java class's constants, each of which follows its length in two bytes.
std::string address_in_class(std::string_view bytes) {
  const auto at = bytes.find("https://");
  if (at == std::string_view::npos || at < 2) return "";
  return std::string(bytes.substr(at, static_cast<unsigned char>(bytes[at - 1])));
}

/// Maven 4 keeps Central's address in a properties file, 3.10 in a class, and earlier releases in the super POM.
std::string read_central_url(const Distribution& distribution) {
  const std::string file = join_path(distribution.home, "conf/maven-system.properties");
  const Properties defaults(os::read_file(file).value_or(""), file);
  if (const auto* central = defaults.find("maven.repo.central")) {
    return Interpolator{[](std::string_view) { return std::nullopt; }, true}(central->value, {file, central->line});
  }
  const auto jar = fmt::format("{}/lib/maven-model-builder{}", distribution.home, distribution.jar_suffix);
  const auto super_pom = os::read_zip_entry(jar, "org/apache/maven/model/pom-4.0.0.xml");
  if (!super_pom) return "";
  const XmlDocument document(*super_pom, jar);
  const auto repositories = document.root()["repositories"].items("repository");
  std::string url = repositories.empty() ? "" : repositories.front()["url"].text();
  if (!has(url, "${")) return url;
  return address_in_class(
      os::read_zip_entry(jar, "org/apache/maven/model/interpolation/ModelInterpolator.class").value_or(""));
}

Installation installation_of(const Distribution& distribution) {
  return {distribution.version, distribution.found_by,          distribution.home,
          distribution.version, read_central_url(distribution), distribution.jar_suffix};
}

Installation named_home(const Launch& launch, const std::string& home) {
  const auto found = distribution_at(absolute_path(launch.host.working_directory, home), {"--maven"});
  if (found && !home.empty()) return installation_of(*found);
  throw UsageError(
      {.message = fmt::format("`{}` is neither a Maven version nor a Maven installation", home),
       .fix = "give `--maven` a version such as `3.9.16`, or the folder that holds Maven's `bin` and `lib`"});
}

bool looks_like_version(std::string_view text) { return !text.empty() && is_digit(text.front()) && !has(text, "/"); }

}  // namespace

Installation find_installation(const Launch& launch, const std::optional<std::string>& wanted) {
  if (wanted && !looks_like_version(*wanted)) return named_home(launch, *wanted);
  const auto named = wanted ? Setting{*wanted, {"--maven"}} : wrapper_version(launch);
  const auto installed = installed_distribution(launch);
  if (!named && installed) return installation_of(*installed);

  auto candidates = wrapper_downloads(launch);
  if (!named) {
    if (!candidates.empty()) return installation_of(candidates.front());
    return {.version = std::string(default_release().name), .chosen_by = {"assumed, as no Maven was found"}};
  }
  // A wrapper runs its own download, never the installed Maven, which can then only tell Central's address.
  const auto downloaded = std::ranges::find(candidates, named->value, &Distribution::version);
  const bool is_downloaded = downloaded != candidates.end();
  Installation result;
  if (installed && (!is_downloaded || (wanted && installed->version == *wanted))) {
    result = installation_of(*installed);
  } else if (!candidates.empty()) {
    result = installation_of(is_downloaded ? *downloaded : candidates.front());
  }
  if (!wanted && !is_downloaded) result.home = result.home_version = "";
  result.version = named->value;
  result.chosen_by = named->place;
  return result;
}

}  // namespace m2doctor
