#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "base/time.hpp"

namespace m2doctor {

/// All that the resolver knows of a disk. Paths are absolute, and links are followed, as Maven follows them.
class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  virtual ~Files() = default;

  /// Nothing unless it is a regular file.
  [[nodiscard]] virtual std::optional<Time> modified(const std::string& path) const = 0;
  /// Nothing if there is no such file. Throws if it cannot be read.
  [[nodiscard]] virtual std::optional<std::string> read(const std::string& path) const = 0;
  [[nodiscard]] virtual std::string real_path(const std::string& path) const = 0;
  /// The entries of a prefixes file, or null. A whole build asks for one again and again, and may remember it.
  [[nodiscard]] virtual std::shared_ptr<const Strings> prefixes(const std::string& path, bool strict) const;

  [[nodiscard]] bool exists(const std::string& path) const { return modified(path).has_value(); }
};

const Files& disk();

}  // namespace m2doctor
