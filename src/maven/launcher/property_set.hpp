#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "base/text.hpp"

// Properties and `${...}`. Follows Plexus's StringSearchInterpolator, and Maven 4's DefaultInterpolator.
namespace m2doctor {

/// A configured value, and where it was written.
struct Setting {
  std::string value;
  Location location;
};

/// Java system or user properties, which remember where each came from.
class PropertySet {
 public:
  void set(std::string key, Setting setting) { settings_.insert_or_assign(std::move(key), std::move(setting)); }
  /// Takes `key=value`; a bare `key` gets `if_bare`.
  void define(std::string_view definition, std::string_view if_bare, const Location& location);
  /// Adds all of `stronger`, replacing the values that are already set.
  void overlay(const PropertySet& stronger);

  /// Null if the key is not set.
  [[nodiscard]] const Setting* find(std::string_view key) const { return find_value(settings_, key); }
  /// The first of several spellings that is set.
  [[nodiscard]] const Setting* find_first(const Strings& keys) const;
  [[nodiscard]] std::optional<std::string> value(std::string_view key) const;
  /// As Java reads a boolean: only `true`, in any case, is true.
  [[nodiscard]] bool flag(const Strings& keys, bool if_unset) const;

  [[nodiscard]] auto begin() const { return settings_.begin(); }
  [[nodiscard]] auto end() const { return settings_.end(); }

 private:
  std::map<std::string, Setting, std::less<>> settings_;
};

/// Replaces `${name}` with what `lookup` returns, recursively. A name that it does not know stays as written.
struct Interpolator {
  std::function<std::optional<std::string>(std::string_view)> lookup;
  bool operators = false;  ///< Maven 4's `${name:-default}` and `${name:+alternative}`.

  /// Throws an Error at `location` for a property that refers to itself, or that grows without bound.
  std::string operator()(std::string_view text, const Location& location) const;
};

}  // namespace m2doctor
