#include "maven/launcher/property_set.hpp"

#include <fmt/format.h>

namespace m2doctor {
namespace {

constexpr int max_references = 10'000;
constexpr std::size_t max_nesting = 256;
constexpr std::size_t max_length = 1 << 20;

/// The position of the brace that closes the `${` at the start of `text`.
std::size_t closing_brace(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) == "${") ++depth;
    if (text[at] == '}' && --depth == 0) return at;
  }
  return std::string_view::npos;
}

class Expansion {
 public:
  Expansion(const Interpolator& interpolator, const Location& location)
      : interpolator_(interpolator), location_(location) {}

  std::string expand(std::string_view text) {
    std::string result;
    for (auto start = text.find("${"); start != std::string_view::npos; start = text.find("${")) {
      const auto length = closing_brace(text.substr(start));
      if (length == std::string_view::npos) break;
      const auto reference = text.substr(start, length + 1);
      result.append(text.substr(0, start)).append(evaluate(reference).value_or(std::string(reference)));
      if (result.size() > max_length) refuse(reference, "its expansion is too large");
      text.remove_prefix(start + length + 1);
    }
    return result.append(text);
  }

 private:
  [[noreturn]] void refuse(std::string_view reference, std::string cause) const {
    throw Error({.message = fmt::format("cannot expand `{}`", reference.substr(0, 80)),
                 .where = location_,
                 .cause = std::move(cause)});
  }

  std::optional<std::string> evaluate(std::string_view reference) {
    if (contains(open_, reference)) refuse(reference, "it refers to itself");
    if (++references_ > max_references || open_.size() > max_nesting) refuse(reference, "its expansion is too large");
    open_.emplace_back(reference);
    auto value = look_up(expand(reference.substr(2, reference.size() - 3)));
    if (value) value = expand(*value);
    open_.pop_back();
    return value;
  }

  [[nodiscard]] std::optional<std::string> look_up(const std::string& name) const {
    const auto colon = interpolator_.operators ? std::min(name.find(":-"), name.find(":+")) : std::string::npos;
    auto value = interpolator_.lookup(name.substr(0, colon));
    if (colon == std::string::npos) return value;
    const bool is_set = value && !value->empty();
    return is_set == (name[colon + 1] == '+') ? name.substr(colon + 2) : value;
  }

  const Interpolator& interpolator_;
  const Location& location_;
  Strings open_;
  int references_ = 0;
};

}  // namespace

void PropertySet::define(std::string_view definition, std::string_view if_bare, const Location& location) {
  const auto equals = definition.find('=');
  const auto value = equals == std::string_view::npos ? if_bare : definition.substr(equals + 1);
  set(std::string(trim(definition.substr(0, equals))), {std::string(value), location});
}

void PropertySet::overlay(const PropertySet& stronger) {
  for (const auto& [key, setting] : stronger) set(key, setting);
}

const Setting* PropertySet::find_first(const Strings& keys) const {
  for (const auto& key : keys) {
    if (const auto* setting = find(key)) return setting;
  }
  return nullptr;
}

std::optional<std::string> PropertySet::value(std::string_view key) const {
  const auto* setting = find(key);
  return setting == nullptr ? std::nullopt : std::optional(setting->value);
}

bool PropertySet::flag(const Strings& keys, bool if_unset) const {
  const auto* setting = find_first(keys);
  return setting == nullptr ? if_unset : equal_ignoring_case(setting->value, "true");
}

std::string Interpolator::operator()(std::string_view text, const Location& location) const {
  return Expansion(*this, location).expand(text);
}

}  // namespace m2doctor
