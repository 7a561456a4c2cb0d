#include <gtest/gtest.h>

#include "base/display.hpp"
#include "base/encoding.hpp"
#include "base/error.hpp"
#include "base/quantity.hpp"
#include "base/time.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

TEST(Text, WildcardsMatchAnyRunAndNothingElseIsSpecial) {
  EXPECT_TRUE(matches_wildcard("org.acme*", "org.acme"));
  EXPECT_TRUE(matches_wildcard("*.a*b*", "x.a-b"));
  EXPECT_FALSE(matches_wildcard("org.acme", "org.acme.sub"));
  EXPECT_FALSE(matches_wildcard("ab*ba", "aba"));
  EXPECT_FALSE(matches_wildcard("a?", "ab"));
}

TEST(Text, TakesOneLineWithAnyLineEnd) { EXPECT_EQ(lines("a\r\nb\rc\n\nd"), (Strings{"a", "b", "c", "", "d"})); }

TEST(Containers, FindTheFirstMatchOrNull) {
  const Strings names{"ant", "jar", "maven"};
  EXPECT_EQ(find_by(names, &std::string::size, 3U), names.data());
  EXPECT_EQ(find_where(names, [](const std::string& name) { return name.empty(); }), nullptr);
  EXPECT_EQ(map_each(names, &std::string::size), (std::vector<std::size_t>{3, 3, 5}));
}

TEST(Display, EscapesControlCharactersAndInvalidBytes) {
  EXPECT_EQ(printable("a\x1b[2J\xc2\x9b\xff é"), R"(a\x1b[2J\xc2\x9b\xff é)");
}

TEST(Display, QuotesForAShell) {
  EXPECT_EQ(os::shell_quoted("org.acme:a:1"), "org.acme:a:1");
  EXPECT_EQ(os::shell_quoted("a'$(b)"), R"sh('a'\''$(b)')sh");
  EXPECT_EQ(os::shell_quoted("a\n'"), R"($'a\x0a\x27')");
}

TEST(Display, MasksTokensAndPasswordsWithSlashes) {
  EXPECT_EQ(mask_passwords("https://TOKEN@host/a https://me:SE/CRET@host/b file:///C:/a@b"),
            "https://***@host/a https://me:***@host/b file:///C:/a@b");
  EXPECT_EQ(mask_passwords("https://me://SECRET@host/a https://https://me:SECRET@host"),
            "https://me:***@host/a https://https:***@host");
}

TEST(Display, MasksAUserThatMayBeAToken) {
  for (const std::string user : {"token:", "token:x-oauth-basic", "ghp_aB3:word", "averylonglowercasetoken:word"}) {
    EXPECT_EQ(mask_passwords("https://" + user + "@host/a"), "https://***@host/a");
  }
}

TEST(Display, ReadsSizesAsPeopleTypeThem) {
  EXPECT_EQ(parse_size("10G"), std::int64_t{10} << 30);
  EXPECT_EQ(parse_size(" 1.5 MiB"), 3 << 19);
  EXPECT_EQ(parse_size("2kb"), 2048);
  EXPECT_EQ(parse_size("7"), 7);
  for (const char* bad : {"", "G", "-1G", "1e3", "1X", "1 mg", "99999999999T"})
    EXPECT_THROW(parse_size(bad), UsageError) << bad;
}

TEST(Display, ShowsSizesWithATenthBelowAHundred) {
  EXPECT_EQ(format_size(1023), "1023 B");
  EXPECT_EQ(format_size(1024), "1.0 KiB");
  EXPECT_EQ(format_size(2047), "2.0 KiB");
  EXPECT_EQ(format_size(102'348), "99.9 KiB");
  EXPECT_EQ(format_size(102'349), "100 KiB");
  EXPECT_EQ(format_size((1 << 20) - 1), "1.0 MiB");
  EXPECT_EQ(format_size(std::int64_t{3} << 29), "1.5 GiB");
}

TEST(Display, MasksOnlyPasswords) {
  EXPECT_EQ(mask_passwords("x https://me:p@ss@host:8443/a and http://h:80/b@c"),
            "x https://me:***@host:8443/a and http://h:80/b@c");
}

TEST(Encoding, Utf16RoundTripsBeyondTheBasicPlane) {
  EXPECT_EQ(utf8_to_utf16("é😀"), u"é😀");
  EXPECT_EQ(utf16_to_utf8(u"é😀"), "é😀");
}

TEST(Time, IsFormattedInUtcAlsoBefore1970) {
  EXPECT_EQ(format_iso(from_milliseconds(1'709'210'096'999)), "2024-02-29T12:34:56Z");
  EXPECT_EQ(format_iso(from_milliseconds(-1)), "1969-12-31T23:59:59Z");
}

TEST(Time, ReadsDurationsAsPeopleTypeThem) {
  EXPECT_EQ(parse_duration("30d"), std::chrono::days{30});
  EXPECT_EQ(parse_duration("2 weeks"), std::chrono::days{14});
  EXPECT_THROW(parse_duration("30"), UsageError);
  EXPECT_THROW(parse_duration("-1d"), UsageError);
  EXPECT_THROW(parse_duration("1M"), UsageError);
}

}  // namespace
}  // namespace m2doctor
