#include "store/folder/prefixes.hpp"

#include <gmock/gmock.h>

namespace m2doctor {
namespace {

using testing::ElementsAre;

class Prefixes : public testing::Test {
 protected:
  /// `prefix|group` for each path, in the order of the paths.
  Strings discover(const std::map<std::string, GroupEvidence>& groups,
                   const std::map<std::string, std::string>& poms = {}) {
    Strings found;
    std::map<RepoPath, GroupEvidence> by_path;
    for (const auto& [path, evidence] : groups) by_path.emplace(RepoPath(path), evidence);
    const auto read_pom = [&](const RepoPath& path) {
      poms_read.push_back(path.str());
      return poms.contains(path.str()) ? poms.at(path.str()) : "";
    };
    for (const auto& [path, placement] : discover_prefixes(by_path, hints, read_pom))
      found.push_back(placement.prefix.str() + "|" + placement.group);
    return found;
  }

  PrefixHints hints;
  Strings poms_read;
};

TEST_F(Prefixes, MetadataTellsAPrefixFromAGroupOfTheSameName) {
  EXPECT_THAT(discover({{"shop/core", {"shop.core", true}},
                        {"shop/fix/org/acme", {"org.acme", true}},
                        {"shop/fix/cart/shop/core", {"shop.core", true}}}),
              ElementsAre("|shop.core", "shop/fix/cart|shop.core", "shop/fix|org.acme"));
  EXPECT_THAT(poms_read, ElementsAre());
}

TEST_F(Prefixes, OnePomIsEnoughForAnOrganisation) {
  EXPECT_THAT(discover({{"dl/org/acme/a", {}}, {"dl/org/acme/b", {}}}, {{"dl/org/acme/a", "org.acme.a"}}),
              ElementsAre("dl|org.acme.a", "dl|org.acme.b"));
  EXPECT_THAT(poms_read, ElementsAre("dl/org/acme/a"));
}

TEST_F(Prefixes, APomThatDeclaresPartOfItsGroupGivesNoPrefix) {
  EXPECT_THAT(discover({{"org/apache/ant", {}}}, {{"org/apache/ant", "ant"}}), ElementsAre("|org.apache.ant"));
}

TEST_F(Prefixes, ACountryIsAPrefixOnlyIfAnotherGroupSaysSo) {
  EXPECT_THAT(discover({{"de/acme/tools", {}}, {"dl/junit", {}}, {"dl/org/acme", {}}},
                       {{"de/acme/tools", "acme.tools"}, {"dl/junit", "junit"}, {"dl/org/acme", "org.acme"}}),
              ElementsAre("|de.acme.tools", "dl|junit", "dl|org.acme"));
}

TEST_F(Prefixes, AGroupThatContainsARepositoryIdIsNoPrefix) {
  hints.repository_keys = {"corp"};
  EXPECT_THAT(discover({{"acme/corp/billing", {}}}), ElementsAre("|acme.corp.billing"));
}

TEST_F(Prefixes, OneCertainGuessIsUsedForOtherPaths) {
  EXPECT_THAT(discover({{"cached/corp/junit", {}}, {"cached/corp/org/acme", {}}}),
              ElementsAre("cached/corp|junit", "cached/corp|org.acme"));
}

TEST_F(Prefixes, WithoutEvidenceIdsAndNaturesExtendAKnownPrefixOnly) {
  hints.repository_keys = {"jboss"};
  EXPECT_THAT(discover({{"cached/jboss", {}},
                        {"cached/jboss/releases/junit", {}},
                        {"dl/jboss/org/acme", {}},
                        {"org/jboss/logging", {}}}),
              ElementsAre("cached|jboss", "cached/jboss/releases|junit", "dl/jboss|org.acme", "|org.jboss.logging"));
}

}  // namespace
}  // namespace m2doctor
