#include "os/descriptor.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "base/wording.hpp"

namespace m2doctor::os {
namespace {

FileTime to_file_time(const timespec& time) {
  constexpr std::int64_t range = 9'000'000'000;  // Nanoseconds overflow beyond this many seconds.
  return FileTime{std::chrono::seconds{std::clamp<std::int64_t>(time.tv_sec, -range, range)} +
                  std::chrono::nanoseconds{time.tv_nsec}};
}

FileType type_of(mode_t mode) {
  if (S_ISREG(mode)) return FileType::regular;
  if (S_ISDIR(mode)) return FileType::directory;
  return S_ISLNK(mode) ? FileType::link : FileType::other;
}

Error too_large(const std::string& path, ReadSize size) {
  return Error({.message = "cannot read a file",
                .where = {path},
                .cause = "it is larger than the limit of " + format_size(size.limit)});
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

std::optional<Status> status_at(int directory, const char* name, int flags) {
  struct stat raw {};
  if (fstatat(directory, name, &raw, flags) != 0) return std::nullopt;
  return Status{.type = type_of(raw.st_mode),
                .size = raw.st_size,
                .modified = to_file_time(raw.st_mtim),
                .accessed = to_file_time(raw.st_atim),
                .changed = to_file_time(raw.st_ctim),
                .inode = raw.st_ino,
                .permissions = raw.st_mode & 07777U,
                .owner = raw.st_uid,
                .group = raw.st_gid,
                .links = static_cast<std::uint32_t>(raw.st_nlink),
                .device = raw.st_dev};
}

Descriptor open_quietly(int directory, const char* name, int flags) {
  // O_NONBLOCK: a file that has just been swapped for a pipe must not hang us.
  flags |= O_RDONLY | O_CLOEXEC | O_NONBLOCK;
#ifdef O_NOATIME
  Descriptor quiet{openat(directory, name, flags | O_NOATIME)};
  if (quiet || errno != EPERM) return quiet;
#endif
  return Descriptor{openat(directory, name, flags)};
}

std::optional<std::string> read_at(int directory, const char* name, int flags, ReadSize size, const std::string& path) {
  if (size.expected > size.limit) throw too_large(path, size);
  const Descriptor file = open_quietly(directory, name, flags);
  if (!file && errno == ENOENT) return std::nullopt;
  if (!file) throw SystemError("read a file", path, errno);
  // One spare byte tells whether the file has grown, without a second call.
  std::string bytes(size.expected + 1, '\0');
  std::int64_t filled = 0;
  while (true) {
    const auto count = read(file.get(), bytes.data() + filled, bytes.size() - filled);
    if (count < 0) throw SystemError("read a file", path, errno);
    filled += count;
    if (filled > size.limit) throw too_large(path, size);
    if (count == 0 || filled == size.expected) break;
    if (filled == std::ssize(bytes)) bytes.resize(bytes.size() * 2);
  }
  bytes.resize(filled);
  return bytes;
}

}  // namespace m2doctor::os
