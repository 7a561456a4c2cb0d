#pragma once

#include <string>
#include <string_view>

// The encodings that a file may declare, under the names that Java has for them.
namespace m2doctor {

struct Decoded {
  enum class Outcome {
    converted,
    unknown,      ///< No Java has an encoding of that name.
    unavailable,  ///< Java may have it, but this machine's C library does not. Only the ASCII in it was read.
  };
  std::string text;  ///< With U+FFFD for each byte that makes no sense, as Java has it.
  Outcome outcome = Outcome::converted;
};

Decoded decode(std::string_view bytes, std::string_view encoding);

}  // namespace m2doctor
