#include "maven/plugins/test_providers.hpp"

#include "maven/format/properties.hpp"
#include "os/archive.hpp"
#include "os/directory.hpp"

namespace m2doctor::maven {
namespace {

class ProviderSelector : private GoalContext {
 public:
  explicit ProviderSelector(const GoalContext& context) : GoalContext(context), version_(run.plugin.version) {}

  std::vector<CollectRequest> choose() {
    if (!is_at_least("3.0.0-M1")) add_own("surefire-booter");
    const auto is_provider = [](const Dependency& each) {
      return each.id.starts_with("surefire-junit") || each.id == "surefire-testng" ||
             each.id == "junit-platform-surefire-provider";
    };
    if (std::ranges::any_of(run.plugin.dependencies, is_provider)) {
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
    const auto plain = project.version_of("junit", "junit");
    return plain ? plain : project.version_of("junit", "junit-dep");
  }
  [[nodiscard]] bool has_testng() const { return project.version_of("org.testng", "testng").has_value(); }
  [[nodiscard]] std::optional<std::string> own_engine() const {
    return plugin_graph.version_of("org.junit.platform", "junit-platform-engine");
  }
  [[nodiscard]] std::optional<std::string> platform() const {
    if (!is_at_least("3.0.0-M4")) return project.version_of("org.junit.platform", "junit-platform-engine");
    return own_engine() ? own_engine() : project.version_of("org.junit.platform", "junit-platform-commons");
  }

  [[nodiscard]] bool uses_platform() const {
    if (!is_at_least("3.0.0-M4")) return is_at_least("2.22.0") && platform() && !has_testng();
    return platform() && !project.version_of("org.junit.platform", "junit-platform-runner");
  }

  void request(Dependency dependency, const RepositoryList* source) {
    if (dependency.scope.empty()) dependency.scope = "compile";
    if (is_at_least("3.0.0") && !is_at_least("3.2")) {
      chosen_.push_back({.root = std::move(dependency), .repositories = source});
    } else {
      chosen_.push_back({.dependencies = {std::move(dependency)}, .repositories = source});
    }
  }
  void add(const std::string& group, const std::string& id, const std::string& version) {
    request({.group = group, .id = id, .version = version, .location = run.plugin.location},
            repositories.for_dependencies);
  }
  void add_own(const std::string& id) {
    request({.group = "org.apache.maven.surefire",
             .id = id,
             .version = run.plugin.version,
             .location = run.plugin.location},
            repositories.for_plugins);
  }

  void add_plugin_dependencies() {
    if (!is_at_least("3.0.0-M4")) return;
    for (const auto& dependency : run.plugin.dependencies) request(dependency, repositories.for_plugins);
  }

  void add_older_provider() {
    const auto is_set = [&](const std::string& name) { return !run.parameter(model, name, name).empty(); };
    const Version version(junit().value_or("3"));
    if (has_testng()) {
      add_own("surefire-testng");
    } else if (version >= Version("4.7") && (is_set("parallel") || is_set("groups") || is_set("excludedGroups"))) {
      add_own("surefire-junit47");
    } else {
      add_own(version >= Version("4.0") ? "surefire-junit4" : "surefire-junit3");
    }
  }

  /// Empty if the plugin's own jars are not in the local repository.
  [[nodiscard]] std::string own_junit_version() const {
    const os::NativePath jar = plugin_graph.file_of("org.apache.maven.surefire", "maven-surefire-common");
    const Properties properties(os::read_zip_entry(jar, "surefire.junit.version.properties").value_or(""), jar);
    const auto* version = properties.find("junit.version");
    return version == nullptr ? "" : version->value;
  }

  /// The engines for the test APIs that the project uses.
  void add_engines() {
    const auto api = project.version_of("org.junit.jupiter", "junit-jupiter-api");
    const bool lacks_jupiter = api && !project.version_of("org.junit.jupiter", "junit-jupiter-engine");
    const bool lacks_vintage = junit() && !project.version_of("org.junit.vintage", "junit-vintage-engine");
    if (lacks_jupiter && !own_engine()) add("org.junit.jupiter", "junit-jupiter-engine", *api);
    if (!is_at_least("3.6.0-M1")) {
      if (lacks_jupiter && lacks_vintage && !own_engine()) add("org.junit.vintage", "junit-vintage-engine", *api);
      return;
    }
    // From 3.6 on, JUnit 4 and TestNG run on the platform too.
    if (lacks_vintage && !plugin_graph.version_of("org.junit.vintage", "junit-vintage-engine")) {
      const std::string version = api ? *api : own_junit_version();
      if (!version.empty()) add("org.junit.vintage", "junit-vintage-engine", version);
    }
    if (has_testng() && !project.version_of("org.junit.support", "testng-engine") &&
        !plugin_graph.version_of("org.junit.support", "testng-engine")) {
      add("org.junit.support", "testng-engine", "1.1.0");
    }
  }

  void add_platform() {
    add_own("surefire-junit-platform");
    if (!is_at_least("3.0.0-M4")) return;
    add_plugin_dependencies();
    add_engines();
    if (const auto version = platform()) add("org.junit.platform", "junit-platform-launcher", *version);
  }

  Version version_;
  std::vector<CollectRequest> chosen_;
};

}  // namespace

bool has_tests_to_run(const PluginGoal& run, const Model& model) {
  const auto is_on = [&](std::string_view name, const std::string& property) {
    return equal_ignoring_case(run.parameter(model, name, property), "true");
  };
  const bool is_failsafe = run.goal != "test";
  if (is_on("skip", "maven.test.skip") || is_on("skipExec", "maven.test.skip.exec")) return false;
  if (is_on("skipTests", "skipTests") || (is_failsafe && is_on("skipITs", "skipITs"))) return false;
  const auto is_set = [&](std::string_view name) { return run.configured(name) != nullptr; };
  if (is_set("suiteXmlFiles") || is_set("dependenciesToScan")) return true;

  const bool has_own_names =
      is_set("includes") || !run.parameter(model, "test", is_failsafe ? "it.test" : "test").empty();
  std::string_view names = is_failsafe ? "IT* *IT *ITCase" : "Test* *Test *Tests *TestCase";
  if (has_own_names) names = "*";
  Strings patterns;
  for (const auto& name : words(names)) {
    for (const auto* language : {".java", ".kt", ".groovy", ".scala"}) patterns.push_back(name + language);
  }
  const auto has_test = [&](const RepoPath&, const os::Listing& listing) {
    return std::ranges::find_first_of(patterns, listing.files, matches_wildcard, {}, &os::Entry::name) !=
           patterns.end();
  };
  const std::string configured = model.value("project.build.testSourceDirectory").value_or("");
  return std::ranges::any_of(Strings{configured, "src/test"}, [&](const std::string& path) {
    const auto folder = os::Directory::open(model.directory.resolve(path));
    return folder && os::any_folder_in(*folder, has_test);
  });
}

std::vector<CollectRequest> test_providers(const GoalContext& context) { return ProviderSelector(context).choose(); }

}  // namespace m2doctor::maven
