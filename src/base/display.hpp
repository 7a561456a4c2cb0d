#pragma once

#include "base/text.hpp"

// Formats values for people, so that they are safe to show and easy to read.
namespace m2doctor {

/// `text` with control characters and invalid bytes written as `\xNN`, so that it cannot control a terminal.
std::string printable(std::string_view text);

/// `text` with `***` for the password of each `scheme://user:password@host`, for a user that may be a token,
/// and for a token in a URL's query.
std::string mask_passwords(std::string_view text);

std::string format_count(std::int64_t count);                    ///< `12,345`
std::string counted(std::int64_t count, std::string_view noun);  ///< `1 file`, `2 files`
std::string format_size(std::int64_t bytes);                     ///< `1.5 MiB`

/// `a`, `a and b`, `a, b and c`; beyond `most` names, `a, b and 7 more`.
std::string listed(Strings names, std::size_t most = 5);

/// The number of columns: two for a Chinese or Japanese character, none for a combining mark, one for an invalid byte.
std::size_t display_width(std::string_view text);

}  // namespace m2doctor
