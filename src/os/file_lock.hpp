#pragma once

#include <optional>
#include <string>

#include "os/directory.hpp"

namespace m2doctor::os {

/// An `fcntl` lock on a whole file, which is the kind that Java takes. It is released when this object is destroyed.
class FileLock {
 public:
  /// Nothing if there is no such regular file. Throws if it cannot be opened for writing.
  static std::optional<FileLock> open(const Directory& folder, const std::string& name);
  /// Creates the file if it is missing, and lets all users write to it.
  static FileLock open_or_make(const Directory& folder, const std::string& name);

  /// Removes the files that `open_or_make` created in a process that was then killed.
  static void remove_abandoned(const Directory& folder);

  /// It is busy if another process holds any part of the file.
  [[nodiscard]] LockResult try_lock() const;
  [[nodiscard]] bool was_made() const { return made_; }

 private:
  FileLock(Descriptor descriptor, bool made) : descriptor_(std::move(descriptor)), made_(made) {}

  Descriptor descriptor_;
  bool made_;
};

}  // namespace m2doctor::os
