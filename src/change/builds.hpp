#pragma once

#include <map>
#include <optional>
#include <string>

#include "os/process.hpp"

namespace m2doctor {

/// Finds the Maven builds on this machine that use one local repository. Maven's locks cannot tell: up to 3.9 it takes
/// none that others can see, later it unlinks them, and no release holds one while it compiles against a jar.
class BuildFinder {
 public:
  BuildFinder(os::Host host, const std::string& root);

  /// One of them, in words; nothing if none runs. An idle daemon is none, and neither is a Maven that started us.
  std::optional<std::string> find();

 private:
  struct Build;
  [[nodiscard]] bool is_configured_for_root(const os::Process& process, const Build& build) const;

  os::Host host_;
  std::string root_;
  std::map<std::pair<int, Strings>, bool> configured_;  ///< What has been worked out about a process.
};

}  // namespace m2doctor
