#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace m2doctor {

/// One of our own flags. Help is made from these.
struct Option {
  std::string_view name;   ///< Without its dashes.
  std::string_view value;  ///< What help calls its value; empty for a switch.
  std::string_view help;
  char letter = 0;
};
using Options = std::vector<Option>;

/// A parsed command line, once Maven's flags are out of it. It keeps Boost, a heavy header, in one file.
class Arguments {
 public:
  /// Throws a UsageError for an unknown flag, or one whose value is missing or empty.
  Arguments(const Strings& words, const Options& options);

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  /// The last one given.
  [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
  [[nodiscard]] Strings values(std::string_view name) const;
  /// Throws a UsageError unless the value is one of `choices`, of which the first is the default.
  [[nodiscard]] std::string choice(std::string_view name, const Strings& choices) const;
  /// Throws a UsageError unless the value is a whole number above zero.
  [[nodiscard]] std::optional<std::size_t> count(std::string_view name) const;
  [[nodiscard]] const Strings& operands() const { return operands_; }

 private:
  std::map<std::string, Strings, std::less<>> values_;
  Strings operands_;
};

}  // namespace m2doctor
