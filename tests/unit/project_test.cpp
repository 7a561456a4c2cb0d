// The small rules that need no disk. tests/maven/graphs compares the rest with real Maven.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "project/build.hpp"
#include "project/lifecycle.hpp"

namespace m2doctor {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::IsEmpty;

bool runs_phase(std::string_view phase, std::string_view target, std::string_view version) {
  const Release& release = nearest_release(version);
  const auto rank = project::phase_rank(phase, release);
  return rank && project::phase_leads_to(*rank, *project::phase_rank(target, release));
}

TEST(Lifecycle, RunsEarlierPhasesOfTheSameLifecycleOnly) {
  EXPECT_TRUE(runs_phase("compile", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("install", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("clean", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("clean", "site", "3.9"));
}

TEST(Lifecycle, OnlyMaven4RunsWhatFollowsAPhaseWithIt) {
  EXPECT_TRUE(runs_phase("after:compile", "compile", "4"));
  EXPECT_FALSE(runs_phase("after:compile", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("process-classes", "compile", "3.9"));
}

TEST(DeclaredIds, AreFoundInProfilesAndAmongPluginRepositories) {
  const auto ids = declared_repository_ids(R"(<project>
    <distributionManagement><repository><id>upload</id></repository></distributionManagement>
    <repositories><repository><id>corp</id></repository></repositories>
    <profiles><profile><id>p</id>
      <pluginRepositories><pluginRepository><id>tools</id></pluginRepository></pluginRepositories>
    </profile></profiles></project>)",
                                           "a.pom");

  ASSERT_THAT(ids, ElementsAre(Field(&Setting::value, "corp"), Field(&Setting::value, "tools")));
  EXPECT_EQ(to_string(ids.back().place), "a.pom, line 5");
}

TEST(DeclaredIds, AreNoneInADamagedPom) {
  EXPECT_THAT(declared_repository_ids("<project><repositories><repository><id>corp</id>", "a.pom"), IsEmpty());
}

}  // namespace
}  // namespace m2doctor
