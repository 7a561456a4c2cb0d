#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/time.hpp"

namespace m2doctor {

/// A JSON value under construction. nlohmann/json is a heavy header, and only this class includes it.
class Json {
 public:
  using Member = std::pair<std::string_view, Json>;

  // NOLINTBEGIN(google-explicit-constructor): values convert, so that an object reads like JSON
  Json() = default;
  Json(std::string text) : type_(Type::text), text_(std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(Time time) : Json(format_iso(time)) {}
  Json(double real) : type_(Type::real), real_(real) {}
  template <std::integral Number>
  Json(Number number)
      : type_(std::same_as<Number, bool> ? Type::boolean : Type::integer),
        integer_(static_cast<std::int64_t>(number)) {}
  template <typename Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}
  template <typename Value>
  Json(const std::vector<Value>& values) : type_(Type::array), values_(values.begin(), values.end()) {}
  // NOLINTEND(google-explicit-constructor)

  static Json object(std::initializer_list<Member> members);
  static Json array(const auto& values, const auto& convert) {
    Json list;
    list.type_ = Type::array;
    for (const auto& value : values) list.values_.push_back(convert(value));
    return list;
  }
  /// Null for the empty string.
  static Json unless_empty(const std::string& text) { return text.empty() ? Json() : Json(text); }

  void set(std::string_view key, Json value);
  /// ASCII only. Bytes that are not UTF-8 become U+FFFD, and passwords in URLs are masked.
  [[nodiscard]] std::string dump() const;

 private:
  enum class Type { null, boolean, integer, real, text, array, object };
  template <typename Target>
  Target convert() const;

  Type type_ = Type::null;
  std::int64_t integer_ = 0;
  double real_ = 0;
  std::string text_;
  std::vector<std::string> keys_;
  std::vector<Json> values_;
};

Json to_json(const Diagnostic& diagnostic);

}  // namespace m2doctor
