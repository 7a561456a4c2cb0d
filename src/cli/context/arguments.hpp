#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "cli/context/options.hpp"

namespace m2doctor {

/// Our flags and the operands of a command line. Boost is a heavy header, and only this class includes it.
class Arguments {
 public:
  /// Throws a UsageError for an unknown flag, or one whose value is missing or empty.
  Arguments(const Strings& words, const Options& options);

  [[nodiscard]] bool has(const Option& option) const { return values_.contains(option.name); }
  /// The last one given.
  [[nodiscard]] std::optional<std::string> value(const Option& option) const;
  [[nodiscard]] Strings values(const Option& option) const;
  /// Throws a UsageError unless the value is one of the option's choices.
  [[nodiscard]] std::string choice(const Option& option) const;
  /// Throws a UsageError unless the value is a whole number above zero.
  [[nodiscard]] std::optional<std::size_t> count(const Option& option) const;
  [[nodiscard]] const Strings& operands() const { return operands_; }

  /// Those of `options` that were given, quoted for a shell.
  [[nodiscard]] Strings words_for(const Options& options) const;

 private:
  std::map<std::string, Strings, std::less<>> values_;
  Strings operands_;
};

}  // namespace m2doctor
