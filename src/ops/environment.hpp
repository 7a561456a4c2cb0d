#pragma once

#include <functional>
#include <optional>
#include <string>

#include "maven/settings/configuration.hpp"
#include "store/index/index.hpp"

namespace m2doctor {

struct EnvironmentOptions {
  std::optional<std::string> maven;  ///< A version or a Maven home to use instead of the one that is found.
  Overrides overrides;
  std::optional<std::string> index_file;
  bool refresh_index = true;
  std::optional<std::size_t> threads;
};

struct Progress {
  enum class Stage { scanning, checking, finished };
  Stage stage = Stage::finished;
  std::int64_t done = 0, total = 0;  ///< Files while scanning, when the total is unknown. Bytes while checking.
};

/// How an operation reports to its front end while it runs. Both are called on the thread that started it.
struct Listener {
  std::function<void(const Diagnostic&)> warn;
  std::function<void(const Progress&)> progress;
};

/// What every operation starts from: Maven's configuration, the time, the local repository and its index.
class Environment {
 public:
  /// Reads the configuration. Throws an Error where Maven would refuse to start.
  Environment(MavenInvocation invocation, EnvironmentOptions options, Listener listener);

  [[nodiscard]] const MavenInvocation& invocation() const { return invocation_; }
  [[nodiscard]] const EnvironmentOptions& options() const { return options_; }
  [[nodiscard]] const Installation& installation() const { return installation_; }
  [[nodiscard]] const Configuration& config() const { return config_; }
  [[nodiscard]] Time now() const { return invocation_.host.now; }

  /// The same setup, as another Maven version would read it.
  [[nodiscard]] Configuration config_for(const Release& release) const;
  /// The same flags and local repository, for a build in another folder.
  [[nodiscard]] Configuration config_in(const std::string& project) const;

  [[nodiscard]] const os::NativePath& root_path() const { return config_.local.roots.front(); }
  /// Throws if the local repository does not exist.
  [[nodiscard]] os::Directory open_root() const;
  /// The number that was asked for, or one that suits this machine and the repository's file system.
  [[nodiscard]] std::size_t threads() const;
  [[nodiscard]] IndexOptions index_options() const;
  /// See `m2doctor::with_index`.
  void with_index(const std::function<void(Index&)>& use, ReadPoms read_poms = ReadPoms::no) const;

  void warn(const Diagnostic& diagnostic) const { listener_.warn(diagnostic); }
  void report(const Progress& progress) const { listener_.progress(progress); }
  /// For operations whose result depends on the remote repositories.
  void warn_of_configuration() const;
  /// Warns if `HOME` is not Java's home folder. For operations that only read: those that make changes refuse instead.
  void warn_of_home() const;

 private:
  MavenInvocation invocation_;
  EnvironmentOptions options_;
  Listener listener_;
  Installation installation_;
  Configuration config_;
};

}  // namespace m2doctor
