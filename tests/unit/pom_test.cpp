#include "maven/model/pom.hpp"

#include <gmock/gmock.h>

namespace m2doctor {
namespace {

using testing::ElementsAre;
using testing::Field;
using testing::IsEmpty;

TEST(DeclaredIds, AreFoundInProfilesAndAmongPluginRepositories) {
  const auto ids = declared_repository_ids(R"(<project>
    <distributionManagement><repository><id>upload</id></repository></distributionManagement>
    <repositories><repository><id>corp</id></repository></repositories>
    <profiles><profile><id>p</id>
      <pluginRepositories><pluginRepository><id>tools</id></pluginRepository></pluginRepositories>
    </profile></profiles></project>)",
                                           "a.pom");

  ASSERT_THAT(ids, ElementsAre(Field(&Setting::value, "corp"), Field(&Setting::value, "tools")));
  EXPECT_EQ(to_string(ids.back().location), "a.pom, line 5");
}

TEST(DeclaredIds, AreNoneInACorruptPom) {
  EXPECT_THAT(declared_repository_ids("<project><repositories><repository><id>corp</id>", "a.pom"), IsEmpty());
}

}  // namespace
}  // namespace m2doctor
