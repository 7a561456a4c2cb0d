#pragma once

#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/time.hpp"
#include "os/native_path.hpp"

namespace m2doctor::os {

/// The size limit for a POM, or for a settings, metadata or tracking file.
constexpr std::int64_t max_file_size = std::int64_t{32} * 1024 * 1024;

/// A failed system call. `code` is its errno.
class SystemError : public Error {
 public:
  SystemError(std::string_view attempt, std::string_view path, int code);
  [[nodiscard]] bool disk_is_full() const;
  [[nodiscard]] bool is_permission_denied() const;

 private:
  int code_;
};

using FileTime = std::chrono::sys_time<std::chrono::nanoseconds>;
constexpr Time to_time(FileTime time) { return std::chrono::floor<Duration>(time); }

enum class FileType { regular, directory, link, other };

struct Status {
  FileType type = FileType::other;
  std::int64_t size = 0;
  FileTime modified, accessed, changed;
  std::uint64_t inode = 0;
  std::uint32_t permissions = 0, owner = 0, group = 0;
  std::uint32_t links = 1;  ///< The number of hard links.
  std::uint64_t device = 0;

  [[nodiscard]] bool is_same_file(const Status& other) const { return inode == other.inode && device == other.device; }
};

/// Follows links. Nothing if the path cannot be reached, for whatever reason, like Java's `File.exists`.
std::optional<Status> status(const NativePath& path);
bool is_file(const NativePath& path);
bool is_directory(const NativePath& path);

/// The path with every link resolved, or nothing if it does not exist.
std::optional<NativePath> real_path(const NativePath& path);
inline NativePath real_path_or_same(const NativePath& path) { return real_path(path).value_or(path); }

/// Like `base.resolve(path)`, but treats `..` as the system does: after a link, it leads to the parent of the link's
/// target. Other links are not resolved.
NativePath resolve_path(const NativePath& base, std::string_view path);

/// A regular file's bytes, or nothing if there is none. Does not update the access time, where that is permitted.
/// Throws if the file is unreadable or larger than `max_file_size`.
std::optional<std::string> read_file(const NativePath& path);

/// Creates a folder and its parents, which only this user can read.
void make_private_directories(const NativePath& path);
bool is_writable(const NativePath& path);

/// Whether the system reports that the path is on a network file system.
bool is_on_network(const NativePath& path);

/// An open file or folder, which is closed with this object. Only `os/` uses it.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  explicit operator bool() const { return number_ >= 0; }
  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// A regular file that is read in pieces, without updating its access time where that is permitted.
class LargeFile {
 public:
  /// Throws a SystemError, as reading does.
  explicit LargeFile(NativePath path);

  [[nodiscard]] std::int64_t size() const { return size_; }
  /// Some bytes from `offset` on, valid until the next call. Empty only at the end.
  std::string_view piece_at(std::int64_t offset);
  /// Fewer than `count` bytes only at the end.
  std::string read(std::int64_t offset, std::size_t count);

 private:
  struct Window {
    std::int64_t offset = 0;
    std::string bytes;
  };

  NativePath path_;
  Descriptor descriptor_;
  std::int64_t size_ = 0;
  /// Most recently used first. There are two because a zip reader alternates between the directory and the entries.
  std::array<Window, 2> windows_;
};

}  // namespace m2doctor::os
