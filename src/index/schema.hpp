#pragma once

#include <cstdint>

#include "index/sqlite.hpp"

namespace m2doctor {

/// Marks a database as ours: `m2dr`.
constexpr std::int32_t application_id = 0x6d326472;

/// Creates the tables and views, after dropping those of any other release.
void prepare_schema(Database& database);

}  // namespace m2doctor
