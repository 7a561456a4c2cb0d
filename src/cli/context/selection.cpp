#include "cli/context/selection.hpp"

#include <fmt/format.h>

#include <span>

#include "base/quantity.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

/// Which of two mutually exclusive flags was given.
template <typename Value>
std::optional<Value> either(const Arguments& arguments, const Option& first, Value if_first, const Option& second,
                            Value if_second) {
  if (arguments.has(first) && arguments.has(second)) {
    throw UsageError({.message = fmt::format("`--{}` and `--{}` cannot be used together", first.name, second.name),
                      .fix = "give neither to select both"});
  }
  if (arguments.has(first)) return if_first;
  return arguments.has(second) ? std::optional(if_second) : std::nullopt;
}

}  // namespace

Selection read_selection(const Context& context, std::size_t own_operands) {
  const Arguments& arguments = context.arguments();
  Selection selection{
      .from = arguments.values(flag::from),
      .source = either(arguments, flag::installed, Source::installed, flag::cached, Source::cached),
      .nature = either(arguments, flag::snapshots, Nature::snapshots, flag::releases, Nature::releases)};
  for (const auto& text : std::span(arguments.operands()).subspan(own_operands)) {
    selection.patterns.push_back(parse_pattern(text));
  }
  for (const auto& text : arguments.values(flag::exclude)) selection.excluded.push_back(parse_pattern(text));
  for (const auto& text : arguments.values(flag::split_prefix)) selection.prefixes.push_back(parse_prefix(text));
  if (const auto age = arguments.value(flag::older_than)) selection.before = context.now() - parse_duration(*age);
  return selection;
}

std::string selection_words(const Arguments& arguments) {
  Strings words = map_each(arguments.operands(), os::shell_quoted);
  append(words, arguments.words_for(flag::for_selection));
  return join(words, " ");
}

void print_no_match(const Console& console, const Strings& hints, const Text& headline) {
  console.print(headline);
  for (const auto& hint : hints) console.print({"  "}, {hint});
}

}  // namespace m2doctor
