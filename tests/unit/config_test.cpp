#include <gmock/gmock.h>

#include "maven/launcher/maven_flags.hpp"
#include "maven/launcher/mavenrc.hpp"
#include "maven/release/release.hpp"

namespace m2doctor {
namespace {

using testing::ElementsAre;

TEST(Release, AnyVersionTakesTheRulesOfItsLine) {
  for (const auto& [version, rules] : {std::pair{"3.0.5", "3.6.3"},
                                       {"3.8.1", "3.8.9"},
                                       {"3.9.0", "3.9.16"},
                                       {"3.10.0-rc-1", "3.10.2"},
                                       {"3.11.0", "3.10.2"},
                                       {"4.0.0-alpha-1", "4.0.0-rc-6"},
                                       {"5", "4.0.0-rc-6"}}) {
    EXPECT_EQ(nearest_release(version).name, rules) << version;
  }
}

TEST(MavenFlags, TakesMavensOwnAndLeavesTheRest) {
  std::vector<Setting> arguments;
  for (const auto& word : words("-B -Da=1 x -T 4 -D a=2 --from -o -Db -sone.xml --settings=two.xml -- -U"))
    arguments.push_back({word});
  MavenFlags flags;
  Strings rest;
  for (const auto& word : flags.take_from(arguments, [](std::string_view word) { return word == "--from" ? 2 : 0; }))
    rest.push_back(word.value);

  EXPECT_THAT(rest, ElementsAre("x", "--from", "-o", "--", "-U"));
  EXPECT_EQ(flags.defined().value("a"), "2");
  EXPECT_EQ(flags.defined().value("b"), "true");
  EXPECT_EQ(flags.find(MavenFlag::settings)->value, "one.xml");
}

TEST(Shell, ReadsPlainAssignmentsAndReportsTheRest) {
  ShellVariables variables;
  variables.all.set("HOME", {"/h"});
  const auto skipped = apply_assignments(
      "# comment\nA=\"$HOME/a b\"; export B='$A' C=${A}x D=~/d\nif true; then\n  A=inside\nfi\nE=$(touch x)\nF=${G:-f} "
      "# end\n",
      "rc", variables);

  EXPECT_EQ(variables.value("A"), "/h/a b");
  EXPECT_EQ(variables.value("B"), "$A");
  EXPECT_EQ(variables.value("C"), "/h/a bx");
  EXPECT_EQ(variables.value("D"), "/h/d");
  EXPECT_EQ(variables.all.find("E"), nullptr);
  EXPECT_THAT(variables.unexported, ElementsAre("A", "F"));
  EXPECT_EQ(to_string(skipped.value()), "rc, line 3");
}

TEST(Interpolator, ExpandsWhatItKnowsAndRefusesACycle) {
  PropertySet properties;
  for (const char* definition : {"a=${b}/${c}", "b=1", "loop=x${loop}"}) properties.define(definition, "", {});
  const auto lookup = [&](std::string_view name) { return properties.value(name); };

  EXPECT_EQ(Interpolator{lookup}("${a} ${c:-2}", {}), "1/${c} ${c:-2}");
  EXPECT_EQ((Interpolator{lookup, true})("${c:-${b}} ${b:+y}", {}), "1 y");
  EXPECT_THROW(Interpolator{lookup}("${loop}", {}), Error);
}

}  // namespace
}  // namespace m2doctor
