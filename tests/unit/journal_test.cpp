#include "store/change/journal.hpp"

#include <gtest/gtest.h>

#include <random>

namespace m2doctor {
namespace {

TEST(Journal, KeepsAnyBytesInAPath) {
  std::mt19937 dice(7);
  for (int i = 0; i < 500; ++i) {
    std::string name = "x";
    for (int length = 0; length < 8; ++length) name += static_cast<char>(1 + dice() % 255);
    std::erase(name, '/');
    const Journal read = parse_journal(
        to_text({.command = name, .folders = {{RepoPath(name)}}, .files = {{RepoPath(name), 5, true}}}), "file");
    ASSERT_EQ(read.command, name);
    ASSERT_EQ(read.folders.at(0).path.str(), name);
    ASSERT_EQ(read.files.at(0).path.str(), name);
  }
}

TEST(Journal, KeepsWhatAChangeMade) {
  const std::string text =
      "m2doctor-journal 1\ntime 5\ncommand migrate\ncoordinate i/g/a/1 g:a:1\nlink i/g/a/1/a-1.jar 3 g/a/1/a-1.jar\n"
      "create i/g/a/1/_remote.repositories 9 abc\nadded a-1.jar>my%20id\nend\n";
  EXPECT_EQ(to_text(parse_journal(text, "file")), text);
  EXPECT_EQ(parse_journal(text, "file").files.at(1).added, Strings{"a-1.jar>my id"});
  EXPECT_THROW(parse_journal("m2doctor-journal 1\nlink a 1 ../b\nend\n", "file"), Error);
}

TEST(Journal, KeepsWhatVersion2Adds) {
  const std::string start = "m2doctor-journal 2\ntime 5\ncommand x\nremove a 3 only-copy\nmoved b\nlinked -7 9\n";
  const std::string text = start + "remove c 1 only-copy\ndamaged\nend 2\n";
  EXPECT_EQ(to_text(parse_journal(text, "file")), text);
  EXPECT_THROW(parse_journal(start + "end 2\n", "file"), Error);
  EXPECT_THROW(parse_journal("m2doctor-journal 2\nremove a 1 -\nmoved ../b\nend 1\n", "file"), Error);
}

TEST(Journal, RefusesWhatItCannotTrust) {
  EXPECT_NO_THROW(parse_journal("m2doctor-journal 1\nremove a/b 1 -\nend\n", "file"));
  EXPECT_THROW(parse_journal("m2doctor-journal 3\nend 0\n", "file"), Error);
  EXPECT_THROW(parse_journal("m2doctor-journal 1\nremove a/b 1 -\n", "file"), Error);
  EXPECT_THROW(parse_journal("m2doctor-journal 1\nremove a/%2E%2E/b 1 -\nend\n", "file"), Error);
}

}  // namespace
}  // namespace m2doctor
