#pragma once

#include <functional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "config/configuration.hpp"
#include "index/index.hpp"

namespace m2doctor {

/// What every command starts from: its arguments, Maven's configuration, and the console.
class Context {
 public:
  /// Reads the configuration, and warns of anything doubtful in it.
  Context(Console& console, Arguments arguments, Launch launch);

  [[nodiscard]] Console& console() const { return console_; }
  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] const Launch& launch() const { return launch_; }
  [[nodiscard]] const Installation& installation() const { return installation_; }
  [[nodiscard]] const Configuration& config() const { return config_; }
  [[nodiscard]] Time now() const { return launch_.host.now; }
  [[nodiscard]] bool json() const { return arguments_.has("json"); }

  /// The same setup, as another release would read it.
  [[nodiscard]] Configuration config_for(const Release& release) const;

  /// The same flags and repository, for a build in another folder.
  [[nodiscard]] Configuration config_in(const std::string& project) const;

  [[nodiscard]] const std::string& root_path() const { return config_.local.roots.front(); }
  /// Throws if there is no such repository.
  [[nodiscard]] os::Directory open_root() const;
  /// `--threads`, or what suits this machine and the repository's file system.
  [[nodiscard]] std::size_t threads() const;
  /// Where the index is, and how it is refreshed.
  [[nodiscard]] IndexOptions index_options() const;
  /// See `m2doctor::with_index`.
  void with_index(const std::function<void(Index&)>& use, ReadPoms read_poms = ReadPoms::no) const;

  /// For commands whose answer depends on the remote repositories.
  void warn_of_configuration() const;
  /// For the commands that report on the whole repository: the first few, and how to see the rest.
  void warn_of_problems(const std::vector<Diagnostic>& problems) const;
  /// For commands that only look. Those that change refuse instead.
  void warn_of_home() const;

  /// `m2doctor ARGUMENTS`, with the flags that make it mean the same repository and settings.
  [[nodiscard]] std::string suggest(std::string_view arguments) const;
  /// Relative if it is in the repository, else with `~` for the home folder.
  [[nodiscard]] std::string shorten(const Place& place) const;

 private:
  Console& console_;
  Arguments arguments_;
  Launch launch_;
  Installation installation_;
  Configuration config_;
};

}  // namespace m2doctor
