// Maven evaluates every operand, even one that cannot change the result. So an error anywhere makes the POM invalid.

#include "maven/model/condition.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <variant>

#include "base/error.hpp"
#include "base/text.hpp"
#include "maven/format/version.hpp"
#include "maven/model/java_patterns.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

/// `monostate` is a property that is not set.
using Term = std::variant<std::monostate, bool, double, std::string>;

constexpr int max_term_depth = 256;
constexpr std::string_view word_ends = " \t\r\n'\"(),+-*/<>=!&|";
/// From the lowest precedence to the highest.
constexpr std::array<std::string_view, 5> operator_levels{"||", "&&", "== != <= >= < >", "+ -", "* /"};

[[noreturn]] void reject(std::string cause) { throw ConditionResult{ConditionResult::Kind::invalid, std::move(cause)}; }

/// For a limit of ours: Maven may well accept the expression.
[[noreturn]] void give_up(std::string cause) {
  throw ConditionResult{ConditionResult::Kind::undecided, std::move(cause)};
}

bool decided(std::optional<bool> outcome, const std::string& pattern) {
  if (!outcome) give_up(fmt::format("the pattern `{}` is not supported", pattern));
  return *outcome;
}

std::string as_text(const Term& term) {
  if (const auto* text = std::get_if<std::string>(&term)) return *text;
  if (const auto* number = std::get_if<double>(&term)) return fmt::format("{}", *number);
  return term.index() == 0 ? "null" : fmt::format("{}", std::get<bool>(term));
}

bool as_truth(const Term& term) {
  if (const auto* text = std::get_if<std::string>(&term)) return !trim(*text).empty();
  if (const auto* number = std::get_if<double>(&term)) return std::abs(*number) >= 1;
  return term == Term(true);
}

template <typename Type>
Type operand(const Term& term, std::string_view sign) {
  if (const auto* value = std::get_if<Type>(&term)) return *value;
  reject(fmt::format("`{}` cannot take `{}`", sign, as_text(term)));
}

bool compare_terms(const Term& left, std::string_view sign, const Term& right) {
  if (left.index() == 0 && right.index() == 0) return true;
  if ((left.index() == 0 || right.index() == 0) && (sign == "==" || sign == "!=")) return sign == "!=";
  const bool are_numbers = std::holds_alternative<double>(left);
  const double difference = are_numbers ? operand<double>(left, sign) - operand<double>(right, sign)
                                        : operand<std::string>(left, sign).compare(operand<std::string>(right, sign));
  if (sign == "==" || sign == "!=") return (std::abs(difference) < 1e-9) == (sign == "==");
  return difference == 0 ? sign.ends_with('=') : (difference < 0) == sign.starts_with('<');
}

Term combine_terms(const Term& left, std::string_view sign, const Term& right) {
  if (sign == "||") return operand<bool>(left, sign) || operand<bool>(right, sign);
  if (sign == "&&") return operand<bool>(left, sign) && operand<bool>(right, sign);
  if (!has("+-*/", sign)) return compare_terms(left, sign, right);
  if (sign == "+" && (std::holds_alternative<std::string>(left) || std::holds_alternative<std::string>(right))) {
    return as_text(left) + as_text(right);
  }
  const auto a = operand<double>(left, sign);
  const auto b = operand<double>(right, sign);
  if (sign == "/" && b == 0) reject("it divides by zero");
  if (sign == "*" || sign == "/") return sign == "*" ? a * b : a / b;
  return sign == "+" ? a + b : a - b;
}

std::string part_of(const std::string& text, const Term& from, const Term& to) {
  const double first = std::trunc(parse_real(as_text(from)).value_or(-1));
  const double last = std::trunc(parse_real(as_text(to)).value_or(-1));
  if (first < 0 || first > last || last > static_cast<double>(text.size())) reject("a `substring` is out of bounds");
  return text.substr(static_cast<std::size_t>(first), static_cast<std::size_t>(last - first));
}

std::string upper_case(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

Term call_function(std::string_view name, const std::vector<Term>& arguments, const ConditionFacts& facts) {
  const auto is = [&](std::string_view known, std::size_t count) { return name == known && arguments.size() == count; };
  const std::string first = arguments.empty() ? "" : as_text(arguments[0]);
  const std::string second = arguments.size() < 2 ? "" : as_text(arguments[1]);
  const auto length = static_cast<double>(first.size());
  if (is("not", 1)) return !as_truth(arguments[0]);
  if (is("if", 3)) return arguments[as_truth(arguments[0]) ? 1 : 2];
  if (is("length", 1)) return length;
  if (is("lower", 1)) return lower(first);
  if (is("upper", 1)) return upper_case(first);
  if (is("substring", 2)) return part_of(first, arguments[1], length);
  if (is("substring", 3)) return part_of(first, arguments[1], arguments[2]);
  if (is("indexOf", 2)) return has(first, second) ? static_cast<double>(first.find(second)) : -1.0;
  if (is("contains", 2)) return has(first, second);
  if (is("matches", 2)) return decided(matches_java_pattern(second, first), second);
  if (is("exists", 1)) return decided(facts.exists(first), first);
  if (is("missing", 1)) return !decided(facts.exists(first), first);
  if (!is("inrange", 2)) reject(fmt::format("there is no function `{}` with {} arguments", name, arguments.size()));
  return parse_version_range(second, VersionOrder::resolver_2).contains(Version(first, VersionOrder::resolver_2));
}

class ConditionReader {
 public:
  ConditionReader(std::string_view text, const ConditionFacts& facts) : rest_(text), facts_(facts) {}

  Term read_all() {
    Term term = read_level(0);
    if (!trim(rest_).empty()) reject(fmt::format("`{}` is unexpected", trim(rest_)));
    return term;
  }

 private:
  bool take(std::string_view token) {
    rest_ = trim(rest_);
    return strip_prefix(rest_, token);
  }

  std::string_view take_up_to(std::string_view end) {
    if (!has(rest_, end)) reject(fmt::format("a closing `{}` is missing", end));
    const auto taken = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(taken.size() + end.size());
    return taken;
  }

  Term read_level(std::size_t level) {
    if (level == operator_levels.size()) return read_nested();
    const Strings signs = words(operator_levels.at(level));
    for (Term left = read_level(level + 1);;) {
      const auto sign = std::ranges::find_if(signs, [&](const auto& each) { return take(each); });
      if (sign == signs.end()) return left;
      left = combine_terms(left, *sign, read_level(level + 1));
    }
  }

  Term read_nested() {
    if (++depth_ > max_term_depth) give_up("its condition is nested too deeply");
    Term term = read_term();
    --depth_;
    return term;
  }

  Term read_term() {
    if (take("-")) return -operand<double>(read_nested(), "-");
    if (take("'")) return std::string(take_up_to("'"));
    if (take("\"")) return std::string(take_up_to("\""));
    if (take("${")) {
      const auto value = facts_.property(take_up_to("}"));
      return value ? Term(*value) : Term();
    }
    if (!take("(")) return read_word();
    Term term = read_level(0);
    if (!take(")")) reject("a closing `)` is missing");
    return term;
  }

  Term read_word() {
    const auto word = rest_.substr(0, rest_.find_first_of(word_ends));
    if (word.empty()) reject(rest_.empty() ? "it ends too early" : fmt::format("a value is missing at `{}`", rest_));
    rest_.remove_prefix(word.size());
    if (lower(word) == "true" || lower(word) == "false") return lower(word) == "true";
    if (const auto number = parse_real(word)) return *number;
    if (!take("(")) reject(fmt::format("`{}` is neither a number nor in quotes", word));
    std::vector<Term> arguments;
    for (; !take(")"); take(",")) arguments.push_back(read_level(0));
    return call_function(word, arguments, facts_);
  }

  std::string_view rest_;
  const ConditionFacts& facts_;
  int depth_ = 0;
};

}  // namespace

ConditionResult evaluate_condition(std::string_view expression, const ConditionFacts& facts) {
  using enum ConditionResult::Kind;
  try {
    return {as_truth(ConditionReader(expression, facts).read_all()) ? holds : fails};
  } catch (const ConditionResult& unevaluated) {
    return unevaluated;
  } catch (const os::SystemError& error) {
    return {undecided, error.diagnostic().message};
  } catch (const Error& error) {
    return {invalid, error.diagnostic().message};
  }
}

}  // namespace m2doctor
