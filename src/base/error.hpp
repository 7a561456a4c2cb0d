#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace m2doctor {

/// Where something was written: a file, or another source such as `command line` or `MAVEN_OPTS`.
struct Location {
  std::string file;
  int line = 0;  ///< 0 when unknown.
};

inline Location command_line_location() { return {"the command line"}; }

/// `file, line 3`, or just the file.
inline std::string to_string(const Location& location) {
  return location.line == 0 ? location.file : location.file + ", line " + std::to_string(location.line);
}

/// What a caller may need to tell apart from other errors. The index stores these numbers.
enum class ErrorCode {
  other,
  over_limit,     ///< The file exceeds one of our limits, so it was not read. It may be valid.
  extra_content,  ///< An XML file has content outside its root element, or a second XML declaration.
};

/// One error or warning. Lower case, no full stop, names in backticks; only `message` is required.
struct Diagnostic {
  std::string message;
  Location where;
  std::string cause;
  std::string fix;
  ErrorCode code = ErrorCode::other;
};

/// The work cannot be done (exit code 3).
class Error : public std::runtime_error {
 public:
  explicit Error(Diagnostic diagnostic) : std::runtime_error(diagnostic.message), diagnostic_(std::move(diagnostic)) {}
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
