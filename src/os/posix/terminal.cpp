#include "os/terminal.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>

namespace m2doctor::os {

namespace {

/// The errno of the first write to the output that failed. stdio only remembers that one did.
int output_failure = 0;

void note_failure(bool failed) {
  if (failed && output_failure == 0) output_failure = errno;
}

}  // namespace

void prepare_streams() {
  // Otherwise the index or a journal would get the number of a closed stream, and our messages would be written to it.
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDONLY);
  }
  std::signal(SIGXFSZ, SIG_IGN);
}

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) == 1; }

std::optional<int> terminal_width(Stream stream) {
  winsize size{};
  if (ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

void write(Stream stream, std::string_view text) {
  if (stream == Stream::output) return note_failure(std::fwrite(text.data(), 1, text.size(), stdout) < text.size());
  note_failure(std::fflush(stdout) != 0);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void flush_output() {
  note_failure(std::fflush(stdout) != 0);
  if (output_failure != 0) throw SystemError("write the output", "", output_failure);
}

bool output_pipe_is_closed() { return output_failure == EPIPE; }

std::string read_line() {
  std::string line;
  for (int c = std::getchar(); c != EOF && c != '\n'; c = std::getchar()) line += static_cast<char>(c);
  return line;
}

void take_input_from_terminal() {
  if (is_terminal(Stream::input)) return;
  const Descriptor terminal{open("/dev/tty", O_RDONLY | O_CLOEXEC)};
  if (terminal) dup2(terminal.get(), STDIN_FILENO);
}

Input::Input() : path_("standard input"), descriptor_(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)) {}

Input::Input(NativePath path) : path_(std::move(path)), descriptor_(open(path_.str().c_str(), O_RDONLY | O_CLOEXEC)) {
  if (!descriptor_) throw SystemError("read a file", path_, errno);
}

std::string_view Input::next() {
  const auto count = read(descriptor_.get(), buffer_.data(), buffer_.size());
  if (count < 0) throw SystemError("read a file", path_, errno);
  return {buffer_.data(), static_cast<std::size_t>(count)};
}

}  // namespace m2doctor::os
