#include "base/display.hpp"

#include <gtest/gtest.h>

namespace m2doctor {
namespace {

TEST(TextWidth, CountsColumnsRatherThanCharacters) {
  EXPECT_EQ(display_width("jar"), 3);
  EXPECT_EQ(display_width("日本語.jar"), 10);
  EXPECT_EQ(display_width("cafe\u0301"), 4);
  EXPECT_EQ(display_width("a\xFF"), 2);
}

}  // namespace
}  // namespace m2doctor
