#pragma once

#include <cstdint>
#include <string_view>

#include "base/time.hpp"

// Quantities as people type them. Each function throws a UsageError.
namespace m2doctor {

/// Reads `500M`, `10GB`, `1.5 GiB` or `2 gigabytes`, all as powers of 1024.
std::int64_t parse_size(std::string_view text);

/// Reads `30d`, `1.5h`, `2 weeks`, `1h 30m` and the like. A month is 30 days, and a year 365.
Duration parse_duration(std::string_view text);

}  // namespace m2doctor
