#pragma once

#include <string>
#include <string_view>

namespace m2doctor {

constexpr std::size_t sha1_length = 40;

/// The SHA-1 of `bytes`, in lower-case hexadecimal.
std::string sha1(std::string_view bytes);

}  // namespace m2doctor
