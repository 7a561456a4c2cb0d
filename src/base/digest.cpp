#include "base/digest.hpp"

// OpenSSL's newer interface loads providers on first use, which takes longer than a whole `explain`.
#define OPENSSL_SUPPRESS_DEPRECATED
#include <fmt/format.h>
#include <openssl/md5.h>
#include <openssl/sha.h>

#include <array>
#include <utility>

namespace m2doctor {
namespace {

template <std::size_t length, typename State>
std::string run(int (*start)(State*), int (*add)(State*, const void*, std::size_t),
                int (*finish)(unsigned char*, State*), const std::function<std::string_view()>& next) {
  State state;
  start(&state);
  for (auto piece = next(); !piece.empty(); piece = next()) add(&state, piece.data(), piece.size());
  std::array<unsigned char, length> digest{};
  finish(digest.data(), &state);
  std::string hex;
  for (const unsigned char byte : digest) hex += fmt::format("{:02x}", byte);
  return hex;
}

}  // namespace

std::string sha1(std::string_view bytes) { return digest_of(Algorithm::sha1, bytes); }

std::string digest_of(Algorithm algorithm, std::string_view bytes) {
  return digest_of(algorithm, [&] { return std::exchange(bytes, {}); });
}

std::string digest_of(Algorithm algorithm, const std::function<std::string_view()>& next) {
  switch (algorithm) {
    case Algorithm::md5:
      return run<MD5_DIGEST_LENGTH>(MD5_Init, MD5_Update, MD5_Final, next);
    case Algorithm::sha256:
      return run<SHA256_DIGEST_LENGTH>(SHA256_Init, SHA256_Update, SHA256_Final, next);
    case Algorithm::sha512:
      return run<SHA512_DIGEST_LENGTH>(SHA512_Init, SHA512_Update, SHA512_Final, next);
    case Algorithm::sha1:
      break;
  }
  return run<SHA_DIGEST_LENGTH>(SHA1_Init, SHA1_Update, SHA1_Final, next);
}

}  // namespace m2doctor
