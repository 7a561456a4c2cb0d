#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

// The expressions in a profile's `<condition>`, which Maven 4 evaluates.
namespace m2doctor {

/// All that an expression can ask about.
struct ConditionFacts {
  std::function<std::optional<std::string>(std::string_view name)> property;
  /// Nothing if that cannot be told.
  std::function<std::optional<bool>(const std::string& path)> exists;
};

struct ConditionResult {
  enum class Kind { holds, fails, invalid, undecided };
  Kind kind;
  std::string cause;  ///< Why Maven refuses it, or why we cannot tell.
};

ConditionResult evaluate_condition(std::string_view expression, const ConditionFacts& facts);

}  // namespace m2doctor
