// The builder with parents from memory. The merged configurations are those that real Maven gave (`-Dprobe.model`).

#include "maven/model/model_builder.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "maven/model/build_plugins.hpp"
#include "unit/configuration_text.hpp"

namespace m2doctor::maven {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

class PomsInMemory : public ModelResolver, public Files {
 public:
  os::NativePath resolve_pom(const Artifact& pom, const RepositoryList* repositories,
                             const RequestTrace& /*trace*/) override {
    for (const auto& each : *repositories) searched.push_back(fmt::format("{} in {}", pom.id, each.id));
    if (!texts.contains("/" + pom.id)) throw UnresolvableModel{};
    return os::NativePath("/" + pom.id);
  }
  [[nodiscard]] const Files& files() const override { return *this; }
  void report_invalid(const Diagnostic& problem) override { problems.push_back(problem); }
  void report_undecided(const Profile& /*profile*/, const Diagnostic& warning) override { problems.push_back(warning); }
  void report_ignored(const UnresolvableModel& /*bom*/) override {}

  [[nodiscard]] std::optional<std::string> read(const os::NativePath& path) const override {
    return texts.at(path.str());
  }
  [[nodiscard]] std::optional<Time> modified(const os::NativePath& /*path*/) const override { return std::nullopt; }
  [[nodiscard]] os::NativePath real_path(const os::NativePath& path) const override { return path; }

  std::map<std::string, std::string> texts;
  Strings searched;
  std::vector<Diagnostic> problems;
};

struct TestProject {
  explicit TestProject(std::string_view version = "3.9.16") : config{.release = &nearest_release(version)} {}

  void add(const std::string& id, const std::string& parent, const std::string& body) {
    const auto names = [](const std::string& name) {
      return fmt::format("<groupId>g</groupId><artifactId>{}</artifactId><version>1</version>", name);
    };
    poms.texts["/" + id] =
        fmt::format("<project><modelVersion>4.0.0</modelVersion>{}{}<packaging>pom</packaging>{}</project>",
                    parent.empty() ? "" : "<parent>" + names(parent) + "<relativePath/></parent>", names(id), body);
  }

  Model& create(const std::string& id) {
    return builder.create_module(builder.project_poms().read(os::NativePath("/" + id), ProjectPoms::Strict::yes),
                                 os::NativePath("/"));
  }

  /// That of the first execution of the first plugin.
  std::string configuration_of(const std::string& id) {
    Model& model = create(id);
    builder.inherit_module(model);
    const Plugin plugin = effective_plugins(model, {}).used.at(0);
    ConfigurationNode node = plugin.executions.at(0).configuration;
    node.merge(plugin.configuration, *config.release);
    return configuration_text(node);
  }

  Configuration config;
  PomsInMemory poms;
  RepositoryLists lists{config};
  PomCache cache{poms, {}};
  ModelBuilder builder{config, poms, lists, cache};
};

std::string declares(const std::string& id, const std::string& url = "file:/r") {
  return fmt::format("<repositories><repository><id>{}</id><url>{}</url></repository></repositories>", id, url);
}

std::string plugins_with(const std::string& own, const std::string& of_execution = "") {
  return fmt::format(
      "<plugins><plugin><artifactId>p</artifactId><configuration>{}</configuration><executions><execution>"
      "<configuration>{}</configuration></execution></executions></plugin></plugins>",
      own, of_execution);
}

std::string in_profile(const std::string& body) {
  return "<profiles><profile><activation><activeByDefault>true</activeByDefault></activation>" + body +
         "</profile></profiles>";
}

TEST(ModelBuilder, LooksForEachParentInTheRepositoriesKnownSoFar) {
  TestProject project;
  project.add("app", "up", declares("own"));
  project.add("up", "top", declares("inherited", "file:/${project.artifactId}"));
  project.add("top", "", "");
  Model& model = project.create("app");

  project.builder.inherit_module(model);

  EXPECT_THAT(project.poms.searched,
              ElementsAre("up in own", "up in central", "top in own", "top in inherited", "top in central"));
  EXPECT_EQ(model.repositories().repositories.at(1).url, "file:/app");
}

TEST(ModelBuilder, KeepsWhatItHasReadWhenAParentIsMissing) {
  TestProject project;
  project.add("app", "up", "");
  project.add("up", "gone", in_profile(declares("corp")));
  Model& model = project.create("app");

  EXPECT_THROW(project.builder.inherit_module(model), UnresolvableModel);

  EXPECT_THAT(model.repositories().repositories, ElementsAre(Field(&DeclaredRepository::id, "corp")));
}

TEST(ModelBuilder, ReportsAnInvalidPomAndContinues) {
  TestProject project;
  project.add("a b", "up", "");
  project.add("up", "", declares("corp"));
  Model& model = project.create("a b");

  project.builder.inherit_module(model);

  EXPECT_THAT(project.poms.problems, ElementsAre(Field(&Diagnostic::cause, HasSubstr("not a valid `<artifactId>`"))));
  EXPECT_THAT(model.repositories().repositories, ElementsAre(Field(&DeclaredRepository::id, "corp")));
}

TEST(BuildPlugins, MergeTheConfigurationOfEveryLevelInMavensOrder) {
  const auto plugins = [](const std::string& level) {
    const auto item = [](const std::string& text) { return R"(<l combine.children="append"><i>)" + text + "</i></l>"; };
    return plugins_with(item(level), item(level + "-e"));
  };
  const auto build = [&](const std::string& level) {
    return "<build><pluginManagement>" + plugins(level + "-managed") + "</pluginManagement>" + plugins(level) +
           "</build>";
  };
  for (const auto& release : known_releases()) {
    TestProject project(release.name);
    project.add("p", "", build("parent"));
    project.add("c", "p", build("${project.artifactId}") + in_profile(build("profile")));

    EXPECT_EQ(project.configuration_of("c"),
              "l(i=parent-managed i=c-managed i=profile-managed i=parent i=c i=profile "
              "i=parent-managed-e i=c-managed-e i=profile-managed-e i=parent-e i=c-e i=profile-e)")
        << release.name;
  }
}

TEST(BuildPlugins, InheritBeforeTheProfilesOnlyInMaven4) {
  const auto build = [](const std::string& configuration) {
    return "<build>" + plugins_with(configuration) + "</build>";
  };
  for (const auto& [version, expected] : {std::pair{"3.10.2", "l(k=x i=c j=p)"}, {"4", "l(k=x i=c)"}}) {
    TestProject project(version);
    project.add("p", "", build("<l><j>p</j></l>"));
    project.add("c", "p",
                build(R"(<l combine.self="override"><i>c</i></l>)") +
                    in_profile(build(R"(<l combine.self="merge"><k>x</k></l>)")));

    EXPECT_EQ(project.configuration_of("c"), expected) << version;
  }
}

}  // namespace
}  // namespace m2doctor::maven
