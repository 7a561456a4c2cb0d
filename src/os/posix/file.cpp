#include "os/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/magic.h>
#include <sys/vfs.h>
#endif

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <system_error>

#include "base/display.hpp"
#include "os/posix/file_calls.hpp"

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

Error too_large(const NativePath& path, std::int64_t limit) {
  return Error({.message = "cannot read a file",
                .where = {path.str()},
                .cause = "it is larger than the limit of " + format_size(limit),
                .code = ErrorCode::over_limit});
}

constexpr std::int64_t window_size = std::int64_t{128} * 1024;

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

Descriptor open_for_reading(int directory, const char* name, int flags) {
  // O_NONBLOCK: do not hang if the file has just been replaced by a pipe.
  flags |= O_RDONLY | O_CLOEXEC | O_NONBLOCK;
#ifdef O_NOATIME
  Descriptor quiet{openat(directory, name, flags | O_NOATIME)};
  if (quiet || errno != EPERM) return quiet;
#endif
  return Descriptor{openat(directory, name, flags)};
}

std::optional<std::string> read_at(int directory, const char* name, int flags, std::int64_t size, std::int64_t limit,
                                   const NativePath& path) {
  if (size > limit) throw too_large(path, limit);
  const Descriptor file = open_for_reading(directory, name, flags);
  if (!file && errno == ENOENT) return std::nullopt;
  if (!file) throw SystemError("read a file", path, errno);
  // One spare byte tells whether the file has grown, without a second call.
  std::string bytes(size + 1, '\0');
  std::int64_t filled = 0;
  while (true) {
    const auto count = read(file.get(), bytes.data() + filled, bytes.size() - filled);
    if (count < 0) throw SystemError("read a file", path, errno);
    filled += count;
    if (filled > limit) throw too_large(path, limit);
    if (count == 0 || filled == size) break;
    if (filled == std::ssize(bytes)) bytes.resize(bytes.size() * 2);
  }
  bytes.resize(filled);
  return bytes;
}

bool read_more(int descriptor, std::string& text) {
  std::array<char, 16384> buffer{};
  const auto count = read(descriptor, buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), count);
  return count > 0;
}

SystemError::SystemError(std::string_view attempt, std::string_view path, int code)
    : Error({.message = fmt::format("cannot {}", attempt),
             .where = {std::string(path)},
             .cause = lower(std::generic_category().message(code))}),
      code_(code) {}

bool SystemError::disk_is_full() const { return code_ == ENOSPC || code_ == EDQUOT; }

bool SystemError::is_permission_denied() const { return code_ == EACCES; }

std::optional<Status> status(const NativePath& path) { return status_at(AT_FDCWD, path.str().c_str(), 0); }

bool is_file(const NativePath& path) { return status(path).value_or(Status{}).type == FileType::regular; }

bool is_directory(const NativePath& path) { return status(path).value_or(Status{}).type == FileType::directory; }

std::optional<NativePath> real_path(const NativePath& path) {
  std::array<char, PATH_MAX> buffer{};
  if (realpath(path.str().c_str(), buffer.data()) == nullptr) return std::nullopt;
  return NativePath(buffer.data());
}

NativePath resolve_path(const NativePath& base, std::string_view path) {
  NativePath reached("/");
  for (const auto& segment : split(path.starts_with('/') ? NativePath(path) : base / path, '/')) {
    const auto here = segment == ".." ? status_at(AT_FDCWD, reached.str().c_str(), AT_SYMLINK_NOFOLLOW) : std::nullopt;
    if (here && here->type == FileType::link) reached = real_path_or_same(reached);
    reached = reached.resolve(segment);
  }
  return reached;
}

std::optional<std::string> read_file(const NativePath& path) {
  const auto found = status(path);
  if (!found || found->type != FileType::regular) return std::nullopt;
  return read_at(AT_FDCWD, path.str().c_str(), 0, found->size, max_file_size, path);
}

void make_private_directories(const NativePath& path) {
  if (path.empty() || is_directory(path)) return;
  make_private_directories(path.parent());
  if (mkdir(path.str().c_str(), 0700) != 0 && errno != EEXIST) throw SystemError("create a folder", path, errno);
}

bool is_writable(const NativePath& path) { return access(path.str().c_str(), W_OK) == 0; }

bool is_on_network([[maybe_unused]] const NativePath& path) {
#ifdef __linux__
  // Older kernel headers lack these. FUSE is used by sshfs, and for the shared folders of Docker Desktop.
  constexpr std::uint32_t cifs = 0xFF534D42;
  constexpr std::uint32_t smb2 = 0xFE534D42;
  constexpr std::uint32_t ceph = 0x00C36400;
  constexpr std::uint32_t fuse = 0x65735546;
  constexpr std::array<std::uint32_t, 7> remote{NFS_SUPER_MAGIC, AFS_FS_MAGIC, V9FS_MAGIC, cifs, smb2, ceph, fuse};
  struct statfs mount {};
  return statfs(path.str().c_str(), &mount) == 0 && contains(remote, static_cast<std::uint32_t>(mount.f_type));
#else
  return false;
#endif
}

LargeFile::LargeFile(NativePath path)
    : path_(std::move(path)), descriptor_(open_for_reading(AT_FDCWD, path_.str().c_str(), 0)) {
  size_ = descriptor_ ? lseek(descriptor_.get(), 0, SEEK_END) : -1;
  if (size_ < 0) throw SystemError("read a file", path_, errno);
}

std::string_view LargeFile::piece_at(std::int64_t offset) {
  if (offset >= size_) return {};
  const std::int64_t start = offset - offset % window_size;
  Window& window = windows_.front();
  const auto is_loaded = [&] { return window.offset == start && !window.bytes.empty(); };
  if (!is_loaded()) std::swap(window, windows_.back());
  if (!is_loaded()) {
    window.offset = start;
    window.bytes.resize(std::min(window_size, size_ - start));
    const auto count = pread(descriptor_.get(), window.bytes.data(), window.bytes.size(), start);
    window.bytes.resize(std::max<std::int64_t>(count, 0));
    if (count < 0) throw SystemError("read a file", path_, errno);
  }
  return std::string_view(window.bytes).substr(std::min(offset - start, std::ssize(window.bytes)));
}

std::string LargeFile::read(std::int64_t offset, std::size_t count) {
  std::string bytes;
  while (bytes.size() < count) {
    const auto piece = piece_at(offset + std::ssize(bytes));
    if (piece.empty()) break;
    bytes += piece.substr(0, count - bytes.size());
  }
  return bytes;
}

}  // namespace m2doctor::os
