#include "cli/context/arguments.hpp"

#include <fmt/format.h>

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "base/display.hpp"
#include "base/error.hpp"
#include "base/spelling.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

namespace po = boost::program_options;

UsageError unknown_flag(const std::string& flag, const Options& options) {
  const Strings names = map_each(options, [](const Option& each) { return fmt::format("--{}", each.name); });
  const Strings close = similar_names(flag.substr(0, flag.find('=')), names);
  return UsageError(
      {.message = fmt::format("this command has no flag `{}`", flag),
       .fix = close.empty() ? "`--help` lists its flags" : fmt::format("did you mean `{}`?", close.front())});
}

std::vector<po::option> parse(const Strings& words, const Options& options) {
  po::options_description description;
  for (const auto& option : options) {
    const std::string names =
        option.letter == 0 ? std::string(option.name) : fmt::format("{},{}", option.name, option.letter);
    if (option.kind == ValueKind::none) {
      description.add_options()(names.c_str(), "");
    } else {
      description.add_options()(names.c_str(), po::value<std::string>(), "");
    }
  }
  // No abbreviations: a new flag must not change what an old script means.
  constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing &
                        ~po::command_line_style::allow_sticky;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    throw unknown_flag(error.get_option_name(), options);
  } catch (const po::invalid_command_line_syntax& error) {
    const bool extra = error.kind() == po::invalid_syntax::extra_parameter;
    throw UsageError(
        {.message = fmt::format("`{}` {}", error.get_option_name(), extra ? "takes no value" : "needs a value")});
  } catch (const po::error& error) {
    throw UsageError({.message = error.what()});
  }
}

}  // namespace

Arguments::Arguments(const Strings& words, const Options& options) {
  for (const auto& given : parse(words, options)) {
    const std::string value = given.value.empty() ? "" : given.value.front();
    if (given.string_key.empty()) {
      operands_.push_back(value);
      continue;
    }
    // An unset shell variable leaves an empty value, or makes the next flag look like the value.
    const bool is_attached = given.original_tokens.size() == 1;
    if (!given.value.empty() && (value.empty() || (value.starts_with('-') && !is_attached))) {
      throw UsageError(
          {.message = fmt::format("`--{}` needs a value", given.string_key),
           .cause = value.empty() ? "it was given an empty one" : fmt::format("`{}` looks like a flag", value)});
    }
    values_[given.string_key].push_back(value);
  }
}

Strings Arguments::values(const Option& option) const {
  const auto found = values_.find(option.name);
  return found == values_.end() ? Strings{} : found->second;
}

std::optional<std::string> Arguments::value(const Option& option) const {
  return has(option) ? std::optional(values(option).back()) : std::nullopt;
}

std::optional<std::size_t> Arguments::count(const Option& option) const {
  const auto text = value(option);
  if (!text) return std::nullopt;
  if (const auto number = parse_integer(*text); number && *number > 0) return *number;
  throw UsageError(
      {.message = fmt::format("`--{}` cannot be `{}`", option.name, *text), .fix = "give a whole number above zero"});
}

std::string Arguments::choice(const Option& option) const {
  const Strings choices = split(option.value, '|');
  std::string chosen = value(option).value_or(choices.front());
  if (contains(choices, chosen)) return chosen;
  throw UsageError({.message = fmt::format("`--{}` cannot be `{}`", option.name, chosen),
                    .fix = "the choices are " + listed(choices, 8)});
}

Strings Arguments::words_for(const Options& options) const {
  Strings words;
  for (const auto& option : options) {
    const std::string name = fmt::format("--{}", option.name);
    for (const auto& each : values(option))
      words.push_back(option.kind == ValueKind::none ? name : os::flag_with_value(name, each));
  }
  return words;
}

}  // namespace m2doctor
