#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace m2doctor::os {

enum class Stream { input, output, error };

bool is_terminal(Stream stream);
/// The width in columns, or nothing if the stream is not a terminal.
std::optional<int> terminal_width(Stream stream);

/// Buffered for the output; the error stream flushes the output first, so that the two stay in order.
void write(Stream stream, std::string_view text);
/// Throws if any output could not be written.
void flush_output();

/// One line of standard input, without its end.
std::string read_line();

}  // namespace m2doctor::os
