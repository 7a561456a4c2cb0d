#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "base/time.hpp"
#include "os/native_path.hpp"

namespace m2doctor {

/// The resolver's only access to the disk. Paths are absolute, and links are followed, as Maven follows them.
class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  virtual ~Files() = default;

  /// Nothing unless it is a regular file.
  [[nodiscard]] virtual std::optional<Time> modified(const os::NativePath& path) const = 0;
  /// Nothing if there is no such file. Throws if it cannot be read.
  [[nodiscard]] virtual std::optional<std::string> read(const os::NativePath& path) const = 0;
  [[nodiscard]] virtual os::NativePath real_path(const os::NativePath& path) const = 0;
  /// The entries of a prefixes file, or null. A build reads the same one many times, so a subclass may cache it.
  [[nodiscard]] virtual std::shared_ptr<const Strings> prefixes(const os::NativePath& path, bool strict) const;

  [[nodiscard]] bool exists(const os::NativePath& path) const { return modified(path).has_value(); }
};

const Files& disk();

}  // namespace m2doctor
