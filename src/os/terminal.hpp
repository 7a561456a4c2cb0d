#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "os/file.hpp"

namespace m2doctor::os {

enum class Stream { input, output, error };

/// Call it first. Reopens any closed standard stream on `/dev/null`, and turns a file size limit into a write error.
void prepare_streams();

bool is_terminal(Stream stream);
/// The width in columns, or nothing if the stream is not a terminal.
std::optional<int> terminal_width(Stream stream);

/// Buffered for the output; the error stream flushes the output first, so that the two stay in order.
void write(Stream stream, std::string_view text);
/// Throws if any output could not be written.
void flush_output();
/// Whether writing failed because the reader, such as `head`, closed the pipe.
bool output_pipe_is_closed();

/// One line of standard input, without its end.
std::string read_line();

/// Once a pipe has been read to its end, lets `read_line` read the terminal. Does nothing if there is none.
void take_input_from_terminal();

/// Standard input, or a file or pipe that the user has named, in pieces as they arrive.
class Input {
 public:
  Input();
  /// Throws a SystemError, as `next` does.
  explicit Input(NativePath path);

  /// Valid until the next call. Empty only at the end.
  std::string_view next();

 private:
  NativePath path_;
  Descriptor descriptor_;
  std::string buffer_ = std::string(std::size_t{64} * 1024, '\0');
};

}  // namespace m2doctor::os
