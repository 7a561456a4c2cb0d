// Where Linux has a faster or safer call, it is used, with the POSIX call as a fallback.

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

#include "os/posix/file_calls.hpp"

namespace m2doctor::os {
namespace {

bool no_such_folder(int code) { return code == ENOENT || code == ENOTDIR || code == ELOOP; }

/// Tests it on a temporary file. Also true if that test cannot be done.
bool reading_updates_access_time([[maybe_unused]] int directory) {
#ifdef O_TMPFILE
  const Descriptor file{openat(directory, ".", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600)};
  constexpr timespec long_ago{.tv_sec = 1'000'000'000};
  const std::array times{long_ago, long_ago};
  char byte = 0;
  struct stat after {};
  return !file || ::write(file.get(), "x", 1) != 1 || futimens(file.get(), times.data()) != 0 ||
         pread(file.get(), &byte, 1, 0) != 1 || fstat(file.get(), &after) != 0 || after.st_atime != long_ago.tv_sec;
#else
  return true;
#endif
}

/// Opens a folder in one call, unless its path has a link. Sets errno on failure, to ENOSYS if there is no such call.
Descriptor open_without_links([[maybe_unused]] int directory, [[maybe_unused]] const RepoPath& relative) {
#if defined(RESOLVE_NO_SYMLINKS) && defined(SYS_openat2)
  open_how how{.flags = O_RDONLY | O_DIRECTORY | O_CLOEXEC | O_NOATIME, .resolve = RESOLVE_NO_SYMLINKS};
  return Descriptor{static_cast<int>(syscall(SYS_openat2, directory, relative.str().c_str(), &how, sizeof how))};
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

timespec to_timespec(FileTime time) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(time);
  return {.tv_sec = seconds.time_since_epoch().count(), .tv_nsec = (time - seconds).count()};
}

/// Does nothing unless we run as root. Files that belong to root would lock out the repository's owner.
void set_owner(int directory, const char* name, const Status& like) {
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

}  // namespace

SystemError Directory::failure(std::string_view attempt, std::string_view name) const {
  const int code = errno;
  return {attempt, path_ / name, code};
}

std::optional<Directory> Directory::open(const NativePath& path) {
  Descriptor descriptor = open_for_reading(AT_FDCWD, path.str().c_str(), O_DIRECTORY);
  if (descriptor) return Directory(std::move(descriptor), path);
  if (no_such_folder(errno)) return std::nullopt;
  throw SystemError("open a folder", path, errno);
}

std::optional<Directory> Directory::below_unchecked(const RepoPath& relative) const {
  Descriptor descriptor =
      open_for_reading(descriptor_.get(), relative.empty() ? "." : relative.str().c_str(), O_DIRECTORY | O_NOFOLLOW);
  if (descriptor) return Directory(std::move(descriptor), path_ / relative);
  if (no_such_folder(errno)) return std::nullopt;
  throw failure("open a folder", relative);
}

std::optional<Directory> Directory::below(const RepoPath& relative) const {
  if (relative.empty()) return below_unchecked({});
  if (!relative.stays_below()) return std::nullopt;
  if (Descriptor descriptor = open_without_links(descriptor_.get(), relative); descriptor) {
    return Directory(std::move(descriptor), path_ / relative);
  }
  if (no_such_folder(errno)) return std::nullopt;
  std::optional<Directory> reached;
  for (const auto& segment : split(relative, '/')) {
    reached = (reached ? *reached : *this).below_unchecked(RepoPath(segment));
    if (!reached) break;
  }
  return reached;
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
  if (fstatvfs(descriptor_.get(), &mount) != 0) throw failure("read the status of a file system", "");
  if (!reading_updates_access_time(descriptor_.get())) return AccessTimes::not_kept;
#ifdef ST_NOATIME
  if ((mount.f_flag & ST_NOATIME) != 0) return AccessTimes::not_kept;
  if ((mount.f_flag & ST_RELATIME) != 0) return AccessTimes::kept_daily;
#endif
  return AccessTimes::kept;
}

std::optional<Status> Directory::status(const std::string& name) const {
  auto found = status_at(descriptor_.get(), name.c_str(), AT_SYMLINK_NOFOLLOW);
  if (!found && errno != ENOENT && errno != ESTALE) throw failure("read the status of a file", name);
  return found;
}

std::optional<Status> Directory::status_below(const RepoPath& relative) const {
  const auto parent = below(relative.parent());
  return parent ? parent->status(std::string(relative.name())) : std::nullopt;
}

std::optional<std::string> Directory::read(const std::string& name) const {
  const auto found = status(name);
  if (!found || found->type != FileType::regular) return std::nullopt;
  return read(Entry{name, *found});
}

std::optional<std::string> Directory::read(const Entry& file, std::int64_t limit) const {
  return read_at(descriptor_.get(), file.name.c_str(), O_NOFOLLOW, file.status.size, limit, path_ / file.name);
}

std::optional<std::string> Directory::read_below(const RepoPath& relative) const {
  const auto parent = below(relative.parent());
  return parent ? parent->read(std::string(relative.name())) : std::nullopt;
}

bool Directory::can_make_below(const RepoPath& relative) const {
  const auto parent = below(relative.parent());
  if (!parent) return can_make_below(relative.parent());
  const auto existing = parent->status(std::string(relative.name()));
  return !existing || existing->type == FileType::directory;
}

Directory Directory::make_below(const RepoPath& relative) const {
  if (auto existing = below(relative)) return std::move(*existing);
  if (!relative.stays_below()) throw SystemError("create a folder", path_ / relative, EINVAL);
  const Directory parent = make_below(relative.parent());
  const std::string name(relative.name());
  parent.make_folder(name);
  if (auto made = parent.below_unchecked(RepoPath(name))) return std::move(*made);
  throw SystemError("create a folder", path_ / relative, ENOTDIR);
}

bool Directory::make_folder(const std::string& name) const {
  if (mkdirat(descriptor_.get(), name.c_str(), 0777) != 0) {
    if (errno == EEXIST) return false;
    throw failure("create a folder", name);
  }
  const auto like = geteuid() == 0 ? status(".") : std::nullopt;
  if (like) set_owner(descriptor_.get(), name.c_str(), *like);
  // Root's umask may exclude the other users of this repository.
  if (like && like->owner != 0) fchmodat(descriptor_.get(), name.c_str(), like->permissions, 0);
  return true;
}

void Directory::create(const std::string& name, std::string_view bytes) const {
  const Descriptor file{openat(descriptor_.get(), name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)};
  if (!file || !write_all(file, bytes) || fsync(file.get()) != 0) throw failure("write a file", name);
}

bool Directory::overwrite(const std::string& name, std::string_view bytes) const {
  // No O_TRUNC, so that the file keeps the blocks that it has.
  const Descriptor file{openat(descriptor_.get(), name.c_str(), O_WRONLY | O_NOFOLLOW | O_CLOEXEC, 0)};
  struct stat opened {};
  if (!file || fstat(file.get(), &opened) != 0) throw failure("write a file", name);
  if (opened.st_nlink > 1) return false;
  if (!write_all(file, bytes) || ftruncate(file.get(), std::ssize(bytes)) != 0 || fsync(file.get()) != 0) {
    throw failure("write a file", name);
  }
  return true;
}

void Directory::set_times(const std::string& name, const Status& like) const {
  const std::array times{to_timespec(like.accessed), to_timespec(like.modified)};
  if (utimensat(descriptor_.get(), name.c_str(), times.data(), AT_SYMLINK_NOFOLLOW) != 0) {
    throw failure("set the times of a file", name);
  }
}

void Directory::set_access(const std::string& name, const Status& like) const {
  set_owner(descriptor_.get(), name.c_str(), like);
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
  const Descriptor from = open_for_reading(descriptor_.get(), name.c_str(), O_NOFOLLOW);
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

void Directory::remove_file(const std::string& name) const {
  if (unlinkat(descriptor_.get(), name.c_str(), 0) != 0 && errno != ENOENT) throw failure("remove a file", name);
}

bool Directory::remove_if_empty(const std::string& name) const {
  return unlinkat(descriptor_.get(), name.c_str(), AT_REMOVEDIR) == 0;
}

void Directory::remove_empty_folders(const RepoPath& relative) const {
  for (RepoPath folder = relative; !folder.empty(); folder = folder.parent()) {
    const auto parent = below(folder.parent());
    if (!parent || !parent->remove_if_empty(std::string(folder.name()))) return;
  }
}

void Directory::sync() const {
  if (fsync(descriptor_.get()) != 0 && errno != EINVAL) throw failure("write a folder to disk", "");
}

LockResult Directory::try_lock() const {
  if (flock(descriptor_.get(), LOCK_EX | LOCK_NB) == 0) return LockResult::taken;
  return errno == EWOULDBLOCK ? LockResult::busy : LockResult::unsupported;
}

Listing list_if_possible(const NativePath& path) try {
  const auto folder = Directory::open(path);
  return folder ? folder->list() : Listing{};
} catch (const SystemError&) {
  return {};
}

bool any_folder_in(const Directory& folder, const std::function<bool(const RepoPath&, const Listing&)>& test,
                   int levels, const RepoPath& path) {
  const Listing listing = folder.list();
  if (test(path, listing)) return true;
  return levels > 0 && std::ranges::any_of(listing.folders, [&](const std::string& name) {
           const auto below = folder.below(RepoPath(name));
           return below && any_folder_in(*below, test, levels - 1, path / name);
         });
}

bool have_same_bytes(const Directory& root, const RepoPath& first, const RepoPath& second) {
  const auto ours = root.status_below(first);
  const auto theirs = root.status_below(second);
  const auto is_regular = [](const std::optional<Status>& file) { return file && file->type == FileType::regular; };
  if (!is_regular(ours) || !is_regular(theirs) || ours->size != theirs->size) return false;
  if (ours->is_same_file(*theirs)) return true;
  LargeFile left(root.path() / first);
  LargeFile right(root.path() / second);
  for (std::int64_t offset = 0; offset < left.size();) {
    const auto piece = left.piece_at(offset);
    if (piece.empty() || piece != right.piece_at(offset)) return false;
    offset += std::ssize(piece);
  }
  return left.size() == right.size();
}

}  // namespace m2doctor::os
