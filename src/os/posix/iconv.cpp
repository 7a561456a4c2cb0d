#include <iconv.h>

#include <array>
#include <cerrno>
#include <memory>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "os/charset.hpp"

namespace m2doctor::os {

std::optional<std::string> convert_to_utf8(std::string_view bytes, std::string_view encoding) {
  // To iconv, an empty name means the locale's encoding, and a slash starts options.
  if (encoding.empty() || has(encoding, "/")) return std::nullopt;
  void* opened = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(void*)> converter(opened, iconv_close);
  std::string text;
  char* next = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0;) {
    std::array<char, 1024> buffer{};
    char* filled = buffer.data();
    std::size_t room = buffer.size();
    const bool is_invalid =
        iconv(opened, &next, &left, &filled, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(buffer.data(), filled);
    if (!is_invalid) continue;
    text += replacement_character;
    next += left > 0 ? 1 : 0;
    left -= left > 0 ? 1 : 0;
  }
  return text;
}

}  // namespace m2doctor::os
