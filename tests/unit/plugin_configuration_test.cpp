// The expected values are what the five Maven versions gave for a child and its parent (`-Dprobe.model` in
// tests/maven).

#include "maven/model/plugin_configuration.hpp"

#include <gtest/gtest.h>

#include "unit/configuration_text.hpp"

namespace m2doctor {
namespace {

ConfigurationNode parse_configuration(const std::string& children) {
  const XmlDocument document("<configuration>" + children + "</configuration>", "pom.xml");
  return read_configuration_node(document.root());
}

std::string merged(const std::string& child, const std::string& parent, std::string_view version) {
  ConfigurationNode node = parse_configuration(child);
  node.merge(parse_configuration(parent), nearest_release(version));
  return configuration_text(node);
}

void expect_merge(const std::string& child, const std::string& parent, const std::string& expected) {
  for (const auto& release : known_releases()) EXPECT_EQ(merged(child, parent, release.name), expected) << release.name;
}

TEST(PluginConfiguration, KeepsOwnValuesAndInheritsTheOthers) {
  expect_merge("<a>c</a>", "<a>p</a><b>p</b>", "a=c b=p");
}

TEST(PluginConfiguration, PairsElementsOfOneNameInOrderAndDropsTheRest) {
  expect_merge("<l><i>c</i></l>", "<l><i>p1</i><i>p2</i><j>p</j></l>", "l(i=c j=p)");
  expect_merge("<l><i><x>c</x></i></l>", "<l><i><x>p</x><y>p</y></i><i><x>q</x></i></l>", "l(i(x=c y=p))");
  expect_merge("<l/>", "<l><i>p</i></l>", "l(i=p)");
}

TEST(PluginConfiguration, AppendsIfTheChildOrElseTheParentSaysSo) {
  const std::string appends = R"(<l combine.children="append"><i>p</i></l>)";
  expect_merge(R"(<l combine.children="append"><i>c</i></l>)", "<l><i>p1</i><i>p2</i></l>", "l(i=p1 i=p2 i=c)");
  expect_merge("<l><i>c</i></l>", appends, "l(i=p i=c)");
  expect_merge(R"(<l combine.children="merge"><i>c</i></l>)", appends, "l(i=c)");
}

TEST(PluginConfiguration, OverridesOnlyIfTheChildSaysSo) {
  expect_merge(R"(<l combine.self="override"><i>c</i></l>)", "<l><j>p</j></l>", "l(i=c)");
  expect_merge("<l><i>c</i></l>", R"(<l combine.self="override"><j>p</j></l>)", "l(i=c j=p)");
}

TEST(PluginConfiguration, RemovesAnInheritedElementSinceMaven39) {
  EXPECT_EQ(merged(R"(<a combine.self="remove"/><b>c</b>)", "<a>p</a>", "3.8.9"), "a=p b=c");
  EXPECT_EQ(merged(R"(<a combine.self="remove"/><b>c</b>)", "<a>p</a>", "3.9.16"), "b=c");
  expect_merge(R"(<a combine.self="remove">c</a>)", "<b>p</b>", "a=c b=p");
}

TEST(PluginConfiguration, KeepsAnEmptyValueOnlyInMaven4) {
  EXPECT_EQ(merged("<a/>", "<a>p</a>", "3.10.2"), "a=p");
  EXPECT_EQ(merged("<a/>", "<a>p</a>", "4"), "a=");
}

TEST(PluginConfiguration, MatchesByIdOrKeysOnlyInMaven4) {
  const std::string child = R"(<l><i combine.id="2"><x>c</x></i></l>)";
  const std::string parent = R"(<l><i combine.id="1"><y>p1</y></i><i combine.id="2"><y>p2</y></i></l>)";
  EXPECT_EQ(merged(child, parent, "3.10.2"), "l(i(x=c y=p1))");
  EXPECT_EQ(merged(child, parent, "4"), "l(i(x=c y=p2) i(y=p1))");
  EXPECT_EQ(merged(R"(<l><i k="2"><x>c</x></i></l>)",
                   R"(<l combine.keys="k"><i k="1"><y>p1</y></i><i k="2"><y>p2</y></i></l>)", "4"),
            "l(i(x=c y=p2) i(y=p1))");
}

TEST(PluginConfiguration, PairsInOrderEvenIfTheIdsAreSwapped) {
  expect_merge(R"(<l><i combine.id="2"><x>c2</x></i><i combine.id="1"><x>c1</x></i></l>)",
               R"(<l><i combine.id="1"><y>p1</y></i><i combine.id="2"><y>p2</y></i></l>)",
               "l(i(x=c2 y=p1) i(x=c1 y=p2))");
}

}  // namespace
}  // namespace m2doctor
