#pragma once

#include <optional>
#include <string_view>

#include "base/error.hpp"

// Each target takes any bytes, and ends the process if a parser breaks one of its laws.
namespace m2doctor::fuzz {

void coordinates(std::string_view input);
void journal(std::string_view input);
void logs(std::string_view input);
void paths(std::string_view input);
void properties(std::string_view input);
void versions(std::string_view input);
void xml(std::string_view input);

void require(bool holds, const char* law);

/// What `parse` gives, or nothing if it refuses its input in the way that it may.
template <typename Refusal = Error>
auto accepted(const auto& parse) -> std::optional<decltype(parse())> {
  try {
    return parse();
  } catch (const Refusal& refusal) {
    require(!refusal.diagnostic().message.empty(), "a refusal says something");
    return std::nullopt;
  }
}

}  // namespace m2doctor::fuzz
