#include "base/error.hpp"

#include <utility>

namespace m2doctor {

std::string to_string(const Place& place) {
  return place.line == 0 ? place.file : place.file + ", line " + std::to_string(place.line);
}

Error::Error(Diagnostic diagnostic) : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}

}  // namespace m2doctor
