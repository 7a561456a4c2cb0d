// Properties of the order. tests/maven/test_version_order.py compares it with each real Maven.

#include "maven/format/version.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>

namespace m2doctor {
namespace {

class Versions : public testing::Test {
 protected:
  /// As people write them: numbers, then perhaps a qualifier and its number.
  std::string usual() {
    constexpr std::array qualifiers{"", "", "-alpha", "-b", "-RC", "-SNAPSHOT", ".Final", "-sp", "-jre"};
    std::string text = number();
    for (auto more = dice_() % 3; more > 0; --more) text += "." + number();
    const std::string qualifier = qualifiers.at(dice_() % qualifiers.size());
    return text + qualifier + (qualifier.size() > 1 && qualifier.size() < 4 ? std::to_string(1 + dice_() % 3) : "");
  }

  std::string odd() {
    constexpr std::string_view alphabet = "0019.-_abmrcX";
    std::string text;
    for (auto length = dice_() % 9; length > 0; --length) text += alphabet[dice_() % alphabet.size()];
    return text;
  }

 private:
  std::string number() { return std::to_string(dice_() % 3 * 5); }
  std::mt19937 dice_{20260102};
};

TEST_F(Versions, AnySpellingEqualsItselfAndComparesTheSameBothWays) {
  for (int i = 0; i < 20000; ++i) {
    const Version a(odd());
    const Version b(odd());
    ASSERT_TRUE(a == Version(a.text())) << a.text();
    ASSERT_EQ(a<b, b> a) << a.text() << " " << b.text();
  }
}

TEST_F(Versions, UsualSpellingsAreOrderedTransitively) {
  for (int i = 0; i < 20000; ++i) {
    const Version a(usual());
    const Version b(usual());
    const Version c(usual());
    ASSERT_TRUE(a > b || b > c || a <= c) << a.text() << " " << b.text() << " " << c.text();
  }
}

TEST_F(Versions, ABoundSplitsAllVersionsInTwo) {
  for (int i = 0; i < 5000; ++i) {
    const std::string bound = usual();
    const Version version(usual());
    ASSERT_NE(parse_version_range("(," + bound + ")", VersionOrder::resolver_2).contains(version),
              parse_version_range("[" + bound + ",)", VersionOrder::resolver_2).contains(version))
        << bound << " " << version.text();
  }
}

}  // namespace
}  // namespace m2doctor
