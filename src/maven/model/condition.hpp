#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

// The expressions in a profile's `<condition>`, as evaluated by Maven 4's `ConditionParser`.
namespace m2doctor {

/// Everything that an expression can test.
struct ConditionFacts {
  std::function<std::optional<std::string>(std::string_view name)> property;
  /// Nothing if the pattern is not supported.
  std::function<std::optional<bool>(const std::string& path)> exists;
};

struct ConditionResult {
  enum class Kind { holds, fails, invalid, undecided };
  Kind kind;
  std::string cause;  ///< Why Maven refuses it, or why we cannot tell.
};

ConditionResult evaluate_condition(std::string_view expression, const ConditionFacts& facts);

}  // namespace m2doctor
