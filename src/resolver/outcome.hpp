#pragma once

#include <string>

#include "resolver/answer.hpp"

namespace m2doctor {

/// What Maven does, to follow `will` or `would`: `use the local copy`, `ask corp for metadata`, `fail`.
std::string describe_outcome(const Answer& answer);

/// Whether two answers have the same verdict, requests and file.
bool same_outcome(const Answer& a, const Answer& b);

}  // namespace m2doctor
