#include "base/error.hpp"

#include <utility>

#include "base/text.hpp"

namespace m2doctor {

std::string to_string(const Place& place) {
  return place.line == 0 ? place.file : place.file + ", line " + std::to_string(place.line);
}

// It goes by the words, which are all that the index keeps of a fault.
bool is_over_a_limit(const Diagnostic& fault) {
  return has(fault.cause, " the limit") || has(fault.cause, "is nested");
}

Error::Error(Diagnostic diagnostic) : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}

}  // namespace m2doctor
