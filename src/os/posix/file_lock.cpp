#include "os/file_lock.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>

namespace m2doctor::os {
namespace {

constexpr int lock_flags = O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;

/// The sticky bit means nothing on a file, so it is used to tell our lock files from Java's.
constexpr mode_t our_mode = S_ISVTX | 0666;

// An F_SETLK lock is lost when the process closes any other descriptor of the file.
#ifdef F_OFD_SETLK
constexpr int set_lock = F_OFD_SETLK;
#else
constexpr int set_lock = F_SETLK;
#endif

}  // namespace

std::optional<FileLock> FileLock::open(const Directory& folder, const std::string& name) {
  if (folder.status(name).value_or(Status{}).type != FileType::regular) return std::nullopt;
  Descriptor file{openat(folder.descriptor_.get(), name.c_str(), lock_flags)};
  if (!file && errno != ENOENT) throw folder.failure("open a file to lock it", name);
  return file ? std::optional(FileLock(std::move(file), false)) : std::nullopt;
}

FileLock FileLock::open_or_make(const Directory& folder, const std::string& name) {
  // Maven unlinks a lock file as soon as it has opened it, so one that was just there can be gone.
  for (int attempt = 0; attempt < 10; ++attempt) {
    if (Descriptor file{openat(folder.descriptor_.get(), name.c_str(), lock_flags | O_CREAT | O_EXCL, our_mode)};
        file) {
      fchmod(file.get(), our_mode);
      return {std::move(file), true};
    }
    if (errno != EEXIST) throw folder.failure("create a lock file", name);
    if (auto existing = open(folder, name)) return std::move(*existing);
  }
  errno = EINVAL;
  throw folder.failure("create a lock file", name);
}

void FileLock::remove_abandoned(const Directory& folder) {
  for (const auto& [name, status] : folder.list().files) {
    const auto lock = (status.permissions & S_ISVTX) != 0 ? open(folder, name) : std::nullopt;
    if (lock && lock->try_lock() != LockResult::busy) folder.remove_file(name);
  }
}

LockResult FileLock::try_lock() const {
  struct flock whole {};
  whole.l_type = F_WRLCK;
  whole.l_whence = SEEK_SET;
  if (fcntl(descriptor_.get(), set_lock, &whole) == 0) return LockResult::taken;
  return errno == EAGAIN || errno == EACCES ? LockResult::busy : LockResult::unsupported;
}

}  // namespace m2doctor::os
