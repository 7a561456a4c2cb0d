#pragma once

#include <optional>
#include <string>
#include <string_view>

// Decodes the encodings that a file may declare, by their Java names.
namespace m2doctor::os {

struct Decoded {
  enum class Outcome {
    converted,
    unknown,      ///< Java has no encoding of that name.
    unavailable,  ///< Java may have it, but this system does not. Only the ASCII characters were read.
  };
  std::string text;  ///< With U+FFFD for each invalid byte, as in Java.
  Outcome outcome = Outcome::converted;
};

Decoded decode(std::string_view bytes, std::string_view encoding);

/// The part of `decode` that differs by system. Nothing if the system has no encoding of exactly that name.
std::optional<std::string> convert_to_utf8(std::string_view bytes, std::string_view encoding);

}  // namespace m2doctor::os
