#pragma once

#include <functional>

#include "os/directory.hpp"

namespace m2doctor {

/// Keeps other m2doctor processes from changing the repository meanwhile. Maven knows nothing of it.
/// It is a lock on the root folder itself, so it needs no file and works on a full disk.
class Lock {
 public:
  /// Calls `on_wait` once if it has to wait, and throws after a minute.
  Lock(const os::Directory& root, const std::function<void()>& on_wait);
  [[nodiscard]] const os::Directory& root() const { return root_; }

 private:
  os::Directory root_;
};

}  // namespace m2doctor
