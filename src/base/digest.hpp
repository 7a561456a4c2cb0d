#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace m2doctor {

constexpr std::size_t sha1_length = 40;

/// The SHA-1 of `bytes`, in lower-case hexadecimal.
std::string sha1(std::string_view bytes);

enum class Algorithm { sha1, md5, sha256, sha512 };

/// The digest, in lower-case hexadecimal, of the pieces that `next` returns. An empty piece is the end.
std::string digest_of(Algorithm algorithm, const std::function<std::string_view()>& next);
std::string digest_of(Algorithm algorithm, std::string_view bytes);

}  // namespace m2doctor
