#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/spelling.hpp"
#include "ops/checks/content.hpp"
#include "ops/log/coordinates.hpp"
#include "ops/log/log.hpp"
#include "ops/log/messages.hpp"

namespace m2doctor {
namespace {

using testing::ElementsAre;

Log read_in_pieces(std::string_view text, std::size_t size) {
  const auto next = [&] {
    const auto piece = text.substr(0, size);
    text.remove_prefix(piece.size());
    return piece;
  };
  return read_log(next, {"/repo"});
}

Strings subjects_in(const Log& log) {
  Strings subjects;
  for (const auto& each : log.failures) subjects.push_back(each.subject ? coordinate_of(*each.subject) : each.path);
  return subjects;
}

TEST(LineSplitter, DecodesUtf16ThatArrivesOneByteAtATime) {
  Strings found;
  LineSplitter splitter([&](std::string_view line) { found.emplace_back(line); });
  constexpr std::string_view bytes{"\xFF\xFE\xE9\x00\r\x00\n\x00\x3D\xD8\x00\xDE", 12};
  for (const char& byte : bytes) splitter.feed({&byte, 1});
  splitter.finish();

  EXPECT_THAT(found, ElementsAre("é", "😀"));
}

TEST(Log, FindsASentenceWhereverAnEndlessLineIsCut) {
  const std::string sentence = " Could not find artifact org.acme:widget:jar:1.4.2 in corp (https://corp.example) ";
  for (std::size_t shift = 0; shift < sentence.size(); shift += 9) {
    const std::string text = std::string(LineSplitter::longest_line - shift, '.') + sentence + "and so on";

    EXPECT_THAT(subjects_in(read_in_pieces(text, LineSplitter::longest_line + 1)),
                ElementsAre("org.acme:widget:jar:1.4.2"));
  }
}

TEST(Log, TakesOurFilesFromErrorsButNotFromProgress) {
  const Log log =
      read_in_pieces("[INFO] Installing /repo/g/a/1/a-1.jar\n[ERROR] odd: /repo/g/b/1/b-1.jar:/other/repo/c.jar\n", 7);

  EXPECT_THAT(subjects_in(log), ElementsAre("/repo/g/b/1/b-1.jar"));
}

TEST(Log, ReadsTheReleaseAndTheRepositoriesOfTheRun) {
  const Log log = read_in_pieces(
      "Apache Maven 3.10.2 (abc)\n[INFO] verifying that is downloadable from [a (https://a.example, default, "
      "releases), "
      "ZK CE (https://b.example, default, snapshots)]\n",
      50);

  EXPECT_EQ(log.maven_version, "3.10.2");
  EXPECT_THAT(log.repositories,
              ElementsAre(RepositoryUrl{"a", "https://a.example"}, RepositoryUrl{"ZK CE", "https://b.example"}));
}

TEST(Coordinates, ShedANeighbourThatWrappingHasJoinedToThem) {
  EXPECT_EQ(to_string(subject_at_end("resolved:g.h:a:jar:1").value()), "g.h:a:jar:1");
  EXPECT_EQ(to_string(subject_at_end("x:y:jar:2:g.h:a:jar:tests:1").value()), "g.h:a:jar:tests:1");
  EXPECT_EQ(to_string(subject_at_start("g.h:a:jar:1:Could").value()), "g.h:a:jar:1");
  EXPECT_EQ(subject_at_start("g.h:..:jar:1"), std::nullopt);
}

TEST(TransferProblem, IsNotReadOutOfTheUrl) {
  const std::string url = "https://forbidden.example:40123/certificates";

  EXPECT_EQ(classify_transfer_problem("transfer failed for " + url + "/a.jar", url), TransferProblem::unknown);
  EXPECT_EQ(classify_transfer_problem("corp.example:443 failed to respond", "https://corp.example"),
            TransferProblem::network);
}

TEST(Spelling, TellsASlipFromASibling) {
  for (const auto* typed : {"Widget", "widgte", "widgett", "widet", "wodget"})
    EXPECT_TRUE(is_typo(typed, "widget")) << typed;
  EXPECT_FALSE(is_typo("widget", "widget"));
  EXPECT_FALSE(is_typo("lib-a", "lib-b"));
  EXPECT_FALSE(is_typo("commons-lang3", "commons-lang"));
  EXPECT_FALSE(is_typo("widget-api", "widget-spi"));
}

TEST(Content, APomThatMentionsHtmlIsNoWebPage) {
  EXPECT_FALSE(is_web_page("<?xml version='1.0'?><!-- <html> --><project><description><html>"));
  EXPECT_TRUE(is_web_page("<?xml version='1.0'?>\n<!-- proxy -->\n<!DOCTYPE HTML PUBLIC>"));
}

}  // namespace
}  // namespace m2doctor
