#pragma once

#include <map>
#include <optional>
#include <string>

#include "os/process.hpp"

namespace m2doctor {

/// Finds the Maven builds on this machine that use a local repository. Maven's locks do not show this. Up to 3.9, Maven
/// takes none that other processes can see. Later versions delete their lock files. And no version holds a lock while
/// it compiles against a jar.
class RunningBuildFinder {
 public:
  RunningBuildFinder(os::Host host, const os::NativePath& root);

  /// Describes one running build, if there is any. Ignores idle daemons and a Maven that started this process.
  std::optional<std::string> find();

 private:
  os::Host host_;
  os::NativePath root_;
  std::map<std::pair<int, Strings>, bool> configured_;  ///< Cached by process id and arguments.
};

}  // namespace m2doctor
