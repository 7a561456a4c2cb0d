#pragma once

#include <string>
#include <vector>

#include "cli/console/console.hpp"
#include "cli/context/arguments.hpp"
#include "ops/environment.hpp"

namespace m2doctor {

enum class ExitCode { fine = 0, bad_answer = 1, wrong_usage = 2, not_done = 3 };

/// The environment of a command: what its operation needs, and also its arguments and the console.
class Context : public Environment {
 public:
  Context(Console& console, Arguments arguments, MavenInvocation invocation);

  [[nodiscard]] Console& console() const { return console_; }
  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] bool json() const { return arguments_.has(flag::json); }

  /// Warns of the first few files and folders that the scan could not read, and says how to see the rest.
  void warn_of_problems(const std::vector<Diagnostic>& problems) const;

  /// `m2doctor ARGUMENTS`, with the flags of this run that choose the repository, the settings and the Maven version.
  [[nodiscard]] std::string suggest(std::string_view arguments) const;
  /// The same for a command that resolves artifacts. It also gets the flags that change what Maven would request.
  [[nodiscard]] std::string suggest_resolving(std::string_view arguments) const;
  /// Relative if it is in the repository, and otherwise with `~` for the home folder.
  [[nodiscard]] std::string shorten(const Location& location) const;

 private:
  Console& console_;
  Arguments arguments_;
};

}  // namespace m2doctor
