#pragma once

#include <functional>

#include "base/time.hpp"
#include "os/directory.hpp"

namespace m2doctor {

/// Keeps other m2doctor processes from changing the repository meanwhile. Maven knows nothing of it, and nothing
/// overrides it. It is a lock on the root folder itself, so it needs no file and works on a full disk.
class Lock {
 public:
  /// Calls `on_wait` once if it has to wait, and throws after `limit`.
  Lock(const os::Directory& root, Duration limit, const std::function<void()>& on_wait);
  [[nodiscard]] const os::Directory& root() const { return root_; }

 private:
  os::Directory root_;
};

}  // namespace m2doctor
