#include <gmock/gmock.h>

#include "maven/format/artifact.hpp"
#include "maven/format/file_name.hpp"
#include "maven/format/layout.hpp"
#include "maven/format/metadata.hpp"
#include "maven/format/tracking.hpp"
#include "maven/format/xml.hpp"

namespace m2doctor {
namespace {

using testing::ElementsAre;

std::string value_in(const std::string& bytes, std::string_view key) {
  const Properties properties(bytes, "file");
  return properties.find(key) == nullptr ? "(unset)" : properties.find(key)->value;
}

TEST(Properties, ReadsJavaSyntax) {
  EXPECT_EQ(value_in("a.jar>ZK\\ CE=\r\n", "a.jar>ZK CE"), "");
  EXPECT_EQ(value_in("https\\://h/.error = one \\\n   two", "https://h/.error"), "one two");
  EXPECT_EQ(value_in("# a=1\\\n!a=2\n  a 3\ra:4", "a"), "4");
  EXPECT_EQ(value_in("a=\\u00e9\xe9\\uD83D\\uDE00\\t", "a"), "éé😀\t");
  EXPECT_EQ(value_in(R"(a=C\:\\users)", "a"), R"(C:\users)");
}

TEST(Properties, RefusesABrokenEscapeAndNamesItsLine) {
  try {
    const Properties properties("# \\u in a comment is fine\na=\\u00", "file");
    FAIL();
  } catch (const Error& error) {
    EXPECT_EQ(to_string(error.diagnostic().where), "file, line 2");
  }
}

TEST(Properties, EditsLeaveOtherLinesAlone) {
  const Properties properties("#c\r\na=1\\\r\n 2\r\nb\\ =3", "file");
  EXPECT_EQ(properties.without([](const Property& entry) { return entry.key == "a"; }), "#c\r\nb\\ =3");
}

TEST(Coordinate, TakesTheFormsThatLogsPrint) {
  EXPECT_EQ(to_string(parse_coordinate("g:a:1")), "g:a:jar:1");
  EXPECT_EQ(to_string(parse_coordinate("g:a:pom:1:import")), "g:a:pom:1");
  EXPECT_EQ(to_string(parse_coordinate("g:a:jar:tests:1:test")), "g:a:jar:tests:1");
  EXPECT_EQ(to_string(parse_coordinate("g:a:test-jar:1")), "g:a:jar:tests:1");
  EXPECT_EQ(to_string(parse_coordinate("g:a:maven-plugin:[1, 2)")), "g:a:jar:[1, 2)");
}

std::string reading_of(std::string_view name, std::string_view version = "1.0") {
  const auto parsed = parse_artifact_name(name, "a", version);
  if (!parsed) return "none";
  return parsed->may_be_backup ? "may be a backup"
                               : join({parsed->version, parsed->classifier, parsed->extension}, "|");
}

TEST(FileName, SplitsClassifierAndExtension) {
  EXPECT_EQ(reading_of("a-1.0.tar.gz"), "1.0||tar.gz");
  EXPECT_EQ(reading_of("a-1.0-linux-x86_64.exe"), "1.0|linux-x86_64|exe");
  EXPECT_EQ(reading_of("a-1.0-jdk1.5.jar"), "1.0|jdk1.5|jar");
  EXPECT_EQ(reading_of("a-1.0-sources.jar.sigstore.json"), "1.0|sources|jar.sigstore.json");
  EXPECT_EQ(reading_of("a-1.0-20260102.030405-17-tests.jar", "1.0-SNAPSHOT"), "1.0-20260102.030405-17|tests|jar");
  EXPECT_EQ(reading_of("a-20260102.030405-1.pom", "SNAPSHOT"), "20260102.030405-1||pom");
}

TEST(FileName, RecognisesWhatMayBeABackup) {
  for (const char* name :
       {"a-1.0.ear.old", "a-1.0-sources.jar.mine", "a-1.0.bak", "a-1.0.jar~", "a-1.0.1.jar", "a-1.0-old copy.jar"}) {
    EXPECT_EQ(reading_of(name), "may be a backup") << name;
  }
  for (const char* name : {"a-1.0_20210922.ear", "a-1.0 (1).jar", "b-1.0.jar", "a-1.0"})
    EXPECT_EQ(reading_of(name), "none") << name;
}

TEST(Layout, ReadsAnArtifactFromItsPath) {
  EXPECT_EQ(parse_artifact_path(RepoPath("org/acme/a/1-SNAPSHOT/a-1-20260102.030405-7-tests.jar.sha1")),
            (Artifact{"org.acme", "a", "1-20260102.030405-7", "jar", "tests"}));
  EXPECT_EQ(parse_artifact_path(RepoPath("org/acme/a/1/b-1.jar")), std::nullopt);
}

TEST(Xml, GivesACodeToWhatCallersTellApart) {
  const auto code_for = [](const std::string& text) {
    try {
      const XmlDocument document(text, "");
    } catch (const Error& error) {
      return std::optional(error.diagnostic().code);
    }
    return std::optional<ErrorCode>();
  };
  EXPECT_EQ(code_for("<a/><a/>"), ErrorCode::extra_content);
  EXPECT_EQ(code_for("<a/><?xml version='1.0'?>"), ErrorCode::extra_content);
  EXPECT_EQ(code_for(join(Strings(300, "<a>"), "")), ErrorCode::over_limit);
  EXPECT_EQ(code_for("<a>"), ErrorCode::other);
}

TEST(Tracking, FindsIdsAndUrlsThatContainDashes) {
  const Properties record(
      "@default-my-repo-https\\://a-b.example/x-y/.lastUpdated=1\n"
      "f.xml/0a1b@proxy\\:80>0a1b@p2-ZK\\ CE-file\\:C\\:\\\\a-b/.lastUpdated=1\n"
      "f.xml/@default-https\\://legacy.example/.lastUpdated=1\n"
      "https\\://u@c.example/.lastUpdated=1\n"
      "x.error=Could not transfer artifact g\\:a from/to corp (https\\://c.example)\\: timeout (5)\n",
      "file");
  EXPECT_THAT(repository_urls_in(record),
              ElementsAre(RepositoryUrl{"my-repo", "https://a-b.example/x-y/"}, RepositoryUrl{"ZK CE", "file:C:\\a-b/"},
                          RepositoryUrl{"corp", "https://c.example"}));
}

int refused_at(const std::string& xml) try {
  const XmlDocument document(xml, "file");
  static_cast<void>(document.root()["a"].text());
  return 0;
} catch (const Error& error) {
  return error.diagnostic().where.line;
}

TEST(Xml, RefusesWhatMavenRefusesAndNamesTheLine) {
  EXPECT_EQ(refused_at("<r>\n<a>x &nbsp; y</a></r>"), 0);
  EXPECT_EQ(refused_at("<r>\n<a>x & y</a></r>"), 2);
  EXPECT_EQ(refused_at("<r><a/>\n\n<a/></r>"), 3);
  EXPECT_EQ(refused_at("<r/>\n>"), 2);
  EXPECT_EQ(refused_at("<r/>\n<r/>"), 2);
  EXPECT_EQ(refused_at("<r>\n<a>x"), 2);
  std::string deep;
  for (int i = 0; i < 300; ++i) deep = "<d>" + deep + "</d>";
  EXPECT_EQ(refused_at(deep), 1);
}

TEST(Xml, JoinsTextAroundCommentsAndCdata) {
  const XmlDocument document(
      "<?xml version='1.0' encoding='ISO-8859-1'?><r> \xe9<!-- c --><![CDATA[&amp;]]>&amp;&#x41; </r>", "file");
  EXPECT_EQ(document.root().text(), "é&amp;&A");
}

TEST(Xml, KeepsBlanksBetweenThePiecesOfAValue) {
  for (const std::string value :
       {"a<!--x--> <!--y-->b", "<![CDATA[a]]> <![CDATA[b]]>", "a<?x?> <?y?>b", "<!--x-->a<!--y--> <![CDATA[b]]>"}) {
    const XmlDocument document("<r>\n  <!-- c -->\n  <v>" + value + "</v>\n</r>", "file");
    EXPECT_EQ(document.root()["v"].text(), "a b") << value;
  }
}

TEST(Metadata, ShorterListKeepsItsLayoutAndMovesReleaseBack) {
  const std::string head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<metadata>\n <versioning>\n  <release>";
  EXPECT_EQ(
      with_versions(head + "2</release>\n  <versions>\n   <version>1</version>\n   <version>3-SNAPSHOT</version>\n"
                           "   <version>2</version>\n  </versions>\n </versioning>\n</metadata>\n",
                    "file", {"1", "3-SNAPSHOT"}),
      head +
          "1</release>\n  <versions>\n   <version>1</version>\n   <version>3-SNAPSHOT</version>\n"
          "  </versions>\n </versioning>\n</metadata>\n");
}

}  // namespace
}  // namespace m2doctor
