#include "project/test_providers.hpp"

#include "base/path.hpp"
#include "maven/properties.hpp"
#include "os/archive.hpp"
#include "os/directory.hpp"

namespace m2doctor::project {
namespace {

constexpr int max_folder_depth = 256;

bool holds_file_like(const os::Directory& folder, const Strings& patterns, int depth = 0) {
  const os::Listing listing = folder.list();
  for (const auto& file : listing.files) {
    if (std::ranges::any_of(patterns, [&](const auto& each) { return matches_wildcard(each, file.name); })) return true;
  }
  return depth < max_folder_depth && std::ranges::any_of(listing.folders, [&](const std::string& name) {
           const auto below = folder.below(name);
           return below && holds_file_like(*below, patterns, depth + 1);
         });
}

class ProviderChoice {
 public:
  ProviderChoice(const Run& run, const Model& model, const Graph& project, const Graph& realm)
      : run_(run), model_(model), project_(project), realm_(realm), version_(run.plugin.version) {}

  std::vector<TestArtifact> choose() {
    if (!is_at_least("3.0.0-M1")) add_own("surefire-booter");
    const auto is_provider = [](const Dependency& each) {
      return each.id.starts_with("surefire-junit") || each.id == "surefire-testng" ||
             each.id == "junit-platform-surefire-provider";
    };
    if (std::ranges::any_of(run_.plugin.dependencies, is_provider)) {
      add_plugin_dependencies();
    } else if (is_at_least("3.6.0-M1") || uses_platform()) {
      add_platform();
    } else {
      add_older_provider();
    }
    return std::move(chosen_);
  }

 private:
  [[nodiscard]] bool is_at_least(const char* version) const { return version_ >= Version(version); }
  [[nodiscard]] std::optional<std::string> junit() const {
    const auto plain = project_.version_of("junit", "junit");
    return plain ? plain : project_.version_of("junit", "junit-dep");
  }
  [[nodiscard]] bool has_testng() const { return project_.version_of("org.testng", "testng").has_value(); }
  [[nodiscard]] std::optional<std::string> own_engine() const {
    return realm_.version_of("org.junit.platform", "junit-platform-engine");
  }
  [[nodiscard]] std::optional<std::string> platform() const {
    if (!is_at_least("3.0.0-M4")) return project_.version_of("org.junit.platform", "junit-platform-engine");
    return own_engine() ? own_engine() : project_.version_of("org.junit.platform", "junit-platform-commons");
  }

  [[nodiscard]] bool uses_platform() const {
    if (!is_at_least("3.0.0-M4")) return is_at_least("2.22.0") && platform() && !has_testng();
    return platform() && !project_.version_of("org.junit.platform", "junit-platform-runner");
  }

  void add(std::string group, std::string id, std::string version, bool is_projects) {
    chosen_.push_back({{.group = std::move(group),
                        .id = std::move(id),
                        .version = std::move(version),
                        .scope = "compile",
                        .place = run_.plugin.place},
                       is_projects});
  }
  void add_own(std::string id) { add("org.apache.maven.surefire", std::move(id), run_.plugin.version, false); }

  void add_plugin_dependencies() {
    for (auto dependency : is_at_least("3.0.0-M4") ? run_.plugin.dependencies : Dependencies{}) {
      if (dependency.scope.empty()) dependency.scope = "compile";
      chosen_.push_back({std::move(dependency), false});
    }
  }

  void add_older_provider() {
    const auto is_set = [&](const std::string& name) { return !parameter_of(run_, model_, name, name).empty(); };
    const Version version(junit().value_or("3"));
    if (has_testng()) {
      add_own("surefire-testng");
    } else if (version >= Version("4.7") && (is_set("parallel") || is_set("groups") || is_set("excludedGroups"))) {
      add_own("surefire-junit47");
    } else {
      add_own(version >= Version("4.0") ? "surefire-junit4" : "surefire-junit3");
    }
  }

  /// Empty while the plugin's own jars are not here.
  [[nodiscard]] std::string own_junit_version() const {
    const std::string jar = realm_.file_of("org.apache.maven.surefire", "maven-surefire-common");
    const Properties properties(os::read_zip_entry(jar, "surefire.junit.version.properties").value_or(""), jar);
    const auto* version = properties.find("junit.version");
    return version == nullptr ? "" : version->value;
  }

  /// The engines that go with the APIs that the project has.
  void add_engines() {
    const auto api = project_.version_of("org.junit.jupiter", "junit-jupiter-api");
    const bool lacks_jupiter = api && !project_.version_of("org.junit.jupiter", "junit-jupiter-engine");
    const bool lacks_vintage = junit() && !project_.version_of("org.junit.vintage", "junit-vintage-engine");
    if (lacks_jupiter && !own_engine()) add("org.junit.jupiter", "junit-jupiter-engine", *api, true);
    if (!is_at_least("3.6.0-M1")) {
      if (lacks_jupiter && lacks_vintage && !own_engine()) add("org.junit.vintage", "junit-vintage-engine", *api, true);
      return;
    }
    // From 3.6 on, JUnit 4 and TestNG run on the platform too.
    if (lacks_vintage && !realm_.version_of("org.junit.vintage", "junit-vintage-engine")) {
      const std::string version = api ? *api : own_junit_version();
      if (!version.empty()) add("org.junit.vintage", "junit-vintage-engine", version, true);
    }
    if (has_testng() && !project_.version_of("org.junit.support", "testng-engine") &&
        !realm_.version_of("org.junit.support", "testng-engine")) {
      add("org.junit.support", "testng-engine", "1.1.0", true);
    }
  }

  void add_platform() {
    add_own("surefire-junit-platform");
    if (!is_at_least("3.0.0-M4")) return;
    add_plugin_dependencies();
    add_engines();
    if (const auto version = platform()) add("org.junit.platform", "junit-platform-launcher", *version, true);
  }

  const Run& run_;
  const Model& model_;
  const Graph& project_;
  const Graph& realm_;
  Version version_;
  std::vector<TestArtifact> chosen_;
};

}  // namespace

bool has_tests_to_run(const Run& run, const Model& model) {
  const auto is_on = [&](std::string_view name, const std::string& property) {
    return equal_ignoring_case(parameter_of(run, model, name, property), "true");
  };
  const bool is_failsafe = run.goal != "test";
  if (is_on("skip", "maven.test.skip") || is_on("skipExec", "maven.test.skip.exec")) return false;
  if (is_on("skipTests", "skipTests") || (is_failsafe && is_on("skipITs", "skipITs"))) return false;
  const auto& values = run.plugin.configuration.values;
  if (values.contains("suiteXmlFiles") || values.contains("dependenciesToScan")) return true;

  const bool has_own_names =
      values.contains("includes") || !parameter_of(run, model, "test", is_failsafe ? "it.test" : "test").empty();
  std::string_view names = is_failsafe ? "IT* *IT *ITCase" : "Test* *Test *Tests *TestCase";
  if (has_own_names) names = "*";
  Strings patterns;
  for (const auto& name : words(names)) {
    for (const auto* language : {".java", ".kt", ".groovy", ".scala"}) patterns.push_back(name + language);
  }
  const std::string configured = model.value("project.build.testSourceDirectory").value_or("");
  return std::ranges::any_of(Strings{configured, "src/test"}, [&](const std::string& path) {
    const auto folder = os::Directory::open(absolute_path(model.directory, path));
    return folder && holds_file_like(*folder, patterns);
  });
}

std::vector<TestArtifact> test_providers(const Run& run, const Model& model, const Graph& project, const Graph& realm) {
  return ProviderChoice(run, model, project, realm).choose();
}

}  // namespace m2doctor::project
