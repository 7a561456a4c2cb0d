#include <gtest/gtest.h>

#include "base/repo_path.hpp"
#include "os/native_path.hpp"

namespace m2doctor {
namespace {

using os::NativePath;

TEST(RepoPath, IsTakenApartAndPutTogetherBySegments) {
  const RepoPath jar = RepoPath() / "org/acme" / "" / "a.jar";
  EXPECT_EQ(fmt::format("{}", jar), "org/acme/a.jar");
  EXPECT_EQ(jar.name(), "a.jar");
  EXPECT_EQ(jar.parent_name(), "acme");
  EXPECT_EQ(jar.depth(), 3);
  EXPECT_EQ(RepoPath("org").parent(), RepoPath());
  EXPECT_EQ(jar.relative_to(RepoPath("org")), RepoPath("acme/a.jar"));
}

TEST(RepoPath, IsWithinAFolderOnlyByWholeSegments) {
  EXPECT_TRUE(RepoPath("org/acme").is_within(RepoPath()));
  EXPECT_TRUE(RepoPath("org/acme").is_within(RepoPath("org/acme")));
  EXPECT_FALSE(RepoPath("org/acme2").is_within(RepoPath("org/acme")));
}

TEST(RepoPath, StaysBelowOnlyWithPlainSegments) {
  EXPECT_TRUE(RepoPath("a/.b/c..d").stays_below());
  for (const char* path : {"", "/a", "a/", "a//b", "a/../b", "."}) EXPECT_FALSE(RepoPath(path).stays_below()) << path;
}

TEST(NativePath, TakesARepoPathAndGivesItBack) {
  const RepoPath jar("org/a.jar");
  for (const auto& root : {NativePath("/"), NativePath("/home/repo")}) {
    EXPECT_TRUE((root / jar).is_within(root));
    EXPECT_EQ((root / jar).relative_to(root), jar);
  }
  EXPECT_EQ(fmt::format("{}", NativePath("/") / jar), "/org/a.jar");
  EXPECT_FALSE(NativePath("/home/repo2").is_within(NativePath("/home/repo")));
}

TEST(NativePath, ResolvesWhatAUserWrote) {
  const NativePath base("/home/me");
  EXPECT_EQ(base.resolve("../you/./repo//"), NativePath("/home/you/repo"));
  EXPECT_EQ(base.resolve("/../tmp"), NativePath("/tmp"));
  EXPECT_TRUE(base.parent().parent().parent().is_root());
}

}  // namespace
}  // namespace m2doctor
