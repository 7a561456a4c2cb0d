#include "maven/model/condition.hpp"

#include <gtest/gtest.h>

namespace m2doctor {
namespace {

TEST(Condition, IsUndecidedRatherThanInvalidBeyondOurDepthLimit) {
  const auto nested = [](std::size_t depth) { return std::string(depth, '(') + "true" + std::string(depth, ')'); };

  EXPECT_EQ(evaluate_condition(nested(200), {}).kind, ConditionResult::Kind::holds);
  EXPECT_EQ(evaluate_condition(nested(300), {}).kind, ConditionResult::Kind::undecided);
  EXPECT_EQ(evaluate_condition("(true", {}).kind, ConditionResult::Kind::invalid);
}

}  // namespace
}  // namespace m2doctor
