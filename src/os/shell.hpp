#pragma once

#include <string>
#include <string_view>

namespace m2doctor::os {

/// One argument for the user's shell, quoted only if that is needed.
std::string shell_quoted(std::string_view word);

/// `--prefix shop/main`, quoted for the shell. A value that looks like a flag is attached: `--prefix=-x`.
std::string flag_with_value(std::string_view flag, std::string_view value);

}  // namespace m2doctor::os
