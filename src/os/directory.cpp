#include "os/directory.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#if __has_include(<linux/openat2.h>)
#include <linux/openat2.h>
#include <sys/syscall.h>
#endif

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "base/path.hpp"

namespace m2doctor::os {
namespace {

bool no_such_folder(int code) { return code == ENOENT || code == ENOTDIR || code == ELOOP; }

timespec to_timespec(FileTime time) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
  return {.tv_sec = seconds.time_since_epoch().count(), .tv_nsec = (time - seconds).count()};
}

/// Only root can give a file away, and only root's files would lock the repository's owner out.
void give_away(int directory, const char* name, const Status& like) {
  if (geteuid() != 0) return;
  [[maybe_unused]] const int ignored = fchownat(directory, name, like.owner, like.group, AT_SYMLINK_NOFOLLOW);
}

bool write_all(const Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const auto count = ::write(file.get(), bytes.data(), bytes.size());
    if (count < 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

/// True also where the trial cannot be made.
bool reading_moves_access_time([[maybe_unused]] int directory) {
#ifdef O_TMPFILE
  const Descriptor file{openat(directory, ".", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600)};
  constexpr timespec long_ago{.tv_sec = 1'000'000'000};
  const std::array times{long_ago, long_ago};
  char byte = 0;
  struct stat after {};
  return !file || !write_all(file, "x") || futimens(file.get(), times.data()) != 0 ||
         pread(file.get(), &byte, 1, 0) != 1 || fstat(file.get(), &after) != 0 || after.st_atime != long_ago.tv_sec;
#else
  return true;
#endif
}

/// Opens a folder through no link at all, in one call. Leaves errno set on failure, ENOSYS where there is no such call.
Descriptor open_without_links([[maybe_unused]] int directory, [[maybe_unused]] const std::string& relative) {
#if defined(RESOLVE_NO_SYMLINKS) && defined(SYS_openat2)
  open_how how{.flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC | O_NOATIME, .resolve = RESOLVE_NO_SYMLINKS};
  return Descriptor{static_cast<int>(syscall(SYS_openat2, directory, relative.c_str(), &how, sizeof how))};
#else
  errno = ENOSYS;
  return Descriptor{-1};
#endif
}

/// Calls `use` for each entry, from the start. False, with errno set, on failure.
#ifdef __linux__
bool read_entries(int directory, const auto& use) {
  // `fdopendir` would cost four more system calls for each folder.
  alignas(dirent64) std::array<char, 32768> buffer;
  if (lseek(directory, 0, SEEK_SET) != 0) return false;
  while (const auto filled = getdents64(directory, buffer.data(), buffer.size())) {
    if (filled < 0) return false;
    for (ssize_t at = 0; at < filled;) {
      const auto* entry = reinterpret_cast<const dirent64*>(buffer.data() + at);
      use(entry->d_name, entry->d_type);
      at += entry->d_reclen;
    }
  }
  return true;
}
#else
bool read_entries(int directory, const auto& use) {
  Descriptor copy{fcntl(directory, F_DUPFD_CLOEXEC, 0)};
  const std::unique_ptr<DIR, decltype(&closedir)> stream{copy ? fdopendir(copy.get()) : nullptr, closedir};
  if (!stream) return false;
  copy.release();
  rewinddir(stream.get());
  errno = 0;
  for (const dirent* entry = nullptr; (entry = readdir(stream.get())) != nullptr; errno = 0)
    use(entry->d_name, entry->d_type);
  return errno == 0;
}
#endif

}  // namespace

SystemError Directory::failure(std::string_view attempt, std::string_view name) const {
  const int code = errno;
  return {attempt, join_path(path_, name), code};
}

std::optional<Directory> Directory::open(const std::string& path) {
  Descriptor descriptor = open_quietly(AT_FDCWD, path.c_str(), O_DIRECTORY);
  if (descriptor) return Directory(std::move(descriptor), path);
  if (no_such_folder(errno)) return std::nullopt;
  throw SystemError("open a folder", path, errno);
}

std::optional<Directory> Directory::below_walked(const std::string& relative) const {
  Descriptor descriptor =
      open_quietly(descriptor_.get(), relative.empty() ? "." : relative.c_str(), O_DIRECTORY | O_NOFOLLOW);
  if (descriptor) return Directory(std::move(descriptor), join_path(path_, relative));
  if (no_such_folder(errno)) return std::nullopt;
  throw failure("open a folder", relative);
}

std::optional<Directory> Directory::below(std::string_view relative) const {
  if (relative.empty()) return below_walked("");
  if (!stays_below(relative)) return std::nullopt;
  if (Descriptor descriptor = open_without_links(descriptor_.get(), std::string(relative)); descriptor) {
    return Directory(std::move(descriptor), join_path(path_, relative));
  }
  if (no_such_folder(errno)) return std::nullopt;
  std::optional<Directory> reached;
  for (const auto& segment : split(relative, '/')) {
    reached = (reached ? *reached : *this).below_walked(segment);
    if (!reached) break;
  }
  return reached;
}

Directory Directory::make_below(std::string_view relative) const {
  if (auto existing = below(relative)) return std::move(*existing);
  if (!stays_below(relative)) throw SystemError("make a folder", join_path(path_, relative), EINVAL);
  const Directory parent = make_below(parent_of(relative));
  const std::string name(name_of(relative));
  if (mkdirat(parent.descriptor_.get(), name.c_str(), 0777) == 0) {
    if (const auto like = parent.status(".")) give_away(parent.descriptor_.get(), name.c_str(), *like);
  } else if (errno != EEXIST) {
    throw parent.failure("make a folder", name);
  }
  if (auto made = parent.below_walked(name)) return std::move(*made);
  throw SystemError("make a folder", join_path(path_, relative), ENOTDIR);
}

Listing Directory::list() const {
  Listing listing;
  const bool complete = read_entries(descriptor_.get(), [&](std::string_view entry, unsigned char type) {
    if (entry == "." || entry == "..") return;
    std::string name(entry);
    const auto found = type == DT_DIR ? Status{.type = FileType::directory} : status(name);
    if (!found) return;
    if (found->type == FileType::regular) {
      if (listing.files.empty()) listing.files.reserve(8);  // Enough for most versions.
      listing.files.push_back({std::move(name), *found});
    } else if (found->type == FileType::directory) {
      listing.folders.push_back(std::move(name));
    } else {
      listing.others.push_back(std::move(name));
    }
  });
  if (!complete && errno != ENOENT) throw failure("read a folder", "");
  std::ranges::sort(listing.files, {}, &Entry::name);
  std::ranges::sort(listing.folders);
  std::ranges::sort(listing.others);
  return listing;
}

bool Directory::is_writable() const { return faccessat(descriptor_.get(), ".", W_OK, AT_EACCESS) == 0; }

AccessTimes Directory::access_times() const {
  struct statvfs mount {};
  if (fstatvfs(descriptor_.get(), &mount) != 0) throw failure("look at a file system", "");
  if (!reading_moves_access_time(descriptor_.get())) return AccessTimes::not_kept;
#ifdef ST_NOATIME
  if ((mount.f_flag & ST_NOATIME) != 0) return AccessTimes::not_kept;
  if ((mount.f_flag & ST_RELATIME) != 0) return AccessTimes::kept_daily;
#endif
  return AccessTimes::kept;
}

std::optional<Status> Directory::status(const std::string& name) const {
  auto found = status_at(descriptor_.get(), name.c_str(), AT_SYMLINK_NOFOLLOW);
  if (!found && errno != ENOENT && errno != ESTALE) throw failure("look at a file", name);
  return found;
}

std::optional<std::string> Directory::read(const std::string& name) const {
  const auto found = status(name);
  if (!found || found->type != FileType::regular) return std::nullopt;
  return read(Entry{name, *found});
}

std::optional<std::string> Directory::read(const Entry& file, std::int64_t limit) const {
  return read_at(descriptor_.get(), file.name.c_str(), O_NOFOLLOW, {file.status.size, limit},
                 join_path(path_, file.name));
}

void Directory::write(const std::string& name, std::string_view bytes) const {
  // No O_TRUNC: overwriting the blocks that a file already has works on a full disk.
  const Descriptor file{openat(descriptor_.get(), name.c_str(), O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666)};
  if (!file || !write_all(file, bytes) || ftruncate(file.get(), std::ssize(bytes)) != 0 || fsync(file.get()) != 0) {
    throw failure("write a file", name);
  }
}

void Directory::set_times(const std::string& name, const Status& like) const {
  const std::array times{to_timespec(like.accessed), to_timespec(like.modified)};
  if (utimensat(descriptor_.get(), name.c_str(), times.data(), AT_SYMLINK_NOFOLLOW) != 0) {
    throw failure("set the times of a file", name);
  }
}

void Directory::set_access(const std::string& name, const Status& like) const {
  give_away(descriptor_.get(), name.c_str(), like);
  // Some file systems have no permissions to set.
  if (fchmodat(descriptor_.get(), name.c_str(), like.permissions, 0) != 0 && errno != EPERM && errno != ENOTSUP) {
    throw failure("set the permissions of a file", name);
  }
}

bool Directory::move(const std::string& name, const Directory& target, const std::string& new_name) const {
#ifdef RENAME_NOREPLACE
  if (renameat2(descriptor_.get(), name.c_str(), target.descriptor_.get(), new_name.c_str(), RENAME_NOREPLACE) == 0) {
    return true;
  }
  if (errno == EEXIST) return false;
  if (errno != EINVAL && errno != ENOSYS) throw failure("move a file", name);
#endif
  if (target.status(new_name)) return false;
  move_over(name, target, new_name);
  return true;
}

void Directory::move_over(const std::string& name, const Directory& target, const std::string& new_name) const {
  if (renameat(descriptor_.get(), name.c_str(), target.descriptor_.get(), new_name.c_str()) != 0) {
    throw failure("move a file", name);
  }
}

bool Directory::link(const std::string& name, const Directory& target, const std::string& new_name) const {
  return linkat(descriptor_.get(), name.c_str(), target.descriptor_.get(), new_name.c_str(), 0) == 0;
}

void Directory::copy(const std::string& name, const Directory& target, const std::string& new_name) const {
  const Descriptor from = open_quietly(descriptor_.get(), name.c_str(), O_NOFOLLOW);
  if (!from) throw failure("read a file", name);
  const Descriptor to{
      openat(target.descriptor_.get(), new_name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)};
  if (!to) throw target.failure("write a file", new_name);
  std::string buffer(std::size_t{1} << 18U, '\0');
  while (const auto count = ::read(from.get(), buffer.data(), buffer.size())) {
    if (count < 0) throw failure("read a file", name);
    if (!write_all(to, std::string_view(buffer).substr(0, count))) throw target.failure("write a file", new_name);
  }
  if (fsync(to.get()) != 0) throw target.failure("write a file", new_name);
}

bool Directory::has_same_bytes(const std::string& name, const Directory& other, const std::string& other_name) const {
  const Descriptor ours = open_quietly(descriptor_.get(), name.c_str(), O_NOFOLLOW);
  const Descriptor theirs = open_quietly(other.descriptor_.get(), other_name.c_str(), O_NOFOLLOW);
  std::string left(std::size_t{1} << 16U, '\0');
  std::string right = left;
  while (ours && theirs) {
    const auto count = ::read(ours.get(), left.data(), left.size());
    if (count < 0 || ::read(theirs.get(), right.data(), right.size()) != count || left != right) return false;
    if (count == 0) return true;
  }
  return false;
}

void Directory::remove_file(const std::string& name) const {
  if (unlinkat(descriptor_.get(), name.c_str(), 0) != 0 && errno != ENOENT) throw failure("remove a file", name);
}

bool Directory::remove_if_empty(const std::string& name) const {
  return unlinkat(descriptor_.get(), name.c_str(), AT_REMOVEDIR) == 0;
}

void Directory::remove_empty_folders(std::string_view relative) const {
  for (; !relative.empty(); relative = parent_of(relative)) {
    const auto parent = below(parent_of(relative));
    if (!parent || !parent->remove_if_empty(std::string(name_of(relative)))) return;
  }
}

void Directory::sync() const {
  if (fsync(descriptor_.get()) != 0 && errno != EINVAL) throw failure("write a folder to disk", "");
}

bool Directory::try_lock() const {
  // Where folders cannot be locked at all (some network mounts), nobody else holds the lock either.
  return flock(descriptor_.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

}  // namespace m2doctor::os
