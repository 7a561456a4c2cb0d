#pragma once

#include <stdexcept>
#include <string>

namespace m2doctor {

/// Where something was written: a file, or a channel such as `command line` or `MAVEN_OPTS`.
struct Place {
  std::string file;
  int line = 0;  ///< 0 when unknown.
};

inline Place command_line_place() { return {"the command line"}; }

/// `file, line 3`, or just the file.
std::string to_string(const Place& place);

/// One fault. Lower case, no full stop, names in backticks; only `message` is required.
struct Diagnostic {
  std::string message;
  Place where;
  std::string cause;
  std::string fix;
};

/// Whether a file was not read because of a limit of ours, and so may well be sound.
bool is_over_a_limit(const Diagnostic& fault);

/// The work cannot go on (exit code 3).
class Error : public std::runtime_error {
 public:
  explicit Error(Diagnostic diagnostic);
  [[nodiscard]] const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// The command line is wrong (exit code 2).
class UsageError : public Error {
 public:
  using Error::Error;
};

}  // namespace m2doctor
