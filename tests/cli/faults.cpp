// Preloaded into m2doctor to make its Nth change to a file go wrong. FAULT is `kill`, `full` (that call and every later
// one that needs space fails), `denied` (that call alone fails) or `stop` (SIGSTOP before it); FAULT_AT is N. Each call
// is logged to FAULT_LOG.
// FAULT may also be `unreadable` (the Nth opening of a file called FAULT_NAME fails), `no-folder-locks` or `no-locks`.
// The name of each file that is opened for reading is logged to READ_LOG. Each new thread adds a line to THREAD_LOG.

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <string_view>

// NOLINTBEGIN(concurrency-mt-unsafe, readability-inconsistent-declaration-parameter-name)
namespace {

std::string_view variable(const char* name) {
  const char* value = getenv(name);
  return value == nullptr ? "" : value;
}

bool read_fails(std::string_view path) {
  static std::atomic<int> reads = 0;
  const std::string_view name = path.substr(path.rfind('/') + 1);
  if (const char* file = getenv("READ_LOG")) {
    static FILE* log = fopen(file, "a");
    fprintf(log, "%s\n", name.data());
  }
  if (variable("FAULT") != "unreadable" || name != variable("FAULT_NAME")) return false;
  errno = EIO;
  return ++reads == atoi(variable("FAULT_AT").data());
}

bool fails(const char* call, bool needs_space) {
  static std::atomic<int> calls = 0;
  if (const char* path = getenv("FAULT_LOG")) {
    static FILE* log = fopen(path, "a");
    fprintf(log, "%s\n", call);
    return false;
  }
  const std::string_view fault = variable("FAULT");
  const int at = atoi(variable("FAULT_AT").data());
  const int count = ++calls;
  if (fault == "stop" && count == at) raise(SIGSTOP);
  if (fault == "kill" && count == at) raise(SIGKILL);
  errno = fault == "full" ? ENOSPC : EACCES;
  return fault == "full" ? count >= at && needs_space : fault == "denied" && count == at;
}

template <typename Result, typename... Arguments>
Result call(const char* name, bool fail, Arguments... arguments) {
  return fail ? -1 : reinterpret_cast<Result (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

extern "C" {

int renameat(int from, const char* name, int to, const char* new_name) noexcept {
  return call<int>("renameat", fails("rename", false), from, name, to, new_name);
}

int renameat2(int from, const char* name, int to, const char* new_name, unsigned flags) noexcept {
  return call<int>("renameat2", fails("place", false), from, name, to, new_name, flags);
}

int linkat(int from, const char* name, int to, const char* new_name, int flags) noexcept {
  return call<int>("linkat", fails("link", true), from, name, to, new_name, flags);
}

int unlinkat(int folder, const char* name, int flags) noexcept {
  return call<int>("unlinkat", fails(flags == 0 ? "unlink" : "rmdir", false), folder, name, flags);
}

int mkdirat(int folder, const char* name, mode_t mode) noexcept {
  return call<int>("mkdirat", fails("mkdir", true), folder, name, mode);
}

int utimensat(int folder, const char* name, const timespec* times, int flags) noexcept {
  return call<int>("utimensat", fails("utime", false), folder, name, times, flags);
}

int flock(int file, int operation) noexcept {
  errno = ENOLCK;
  return call<int>("flock", variable("FAULT").starts_with("no-"), file, operation);
}

int fcntl64(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void* argument = va_arg(rest, void*);
  va_end(rest);
  errno = ENOLCK;
  return call<int>("fcntl64", command == F_OFD_SETLK && variable("FAULT") == "no-locks", file, command, argument);
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*work)(void*), void* argument) noexcept {
  if (const char* file = getenv("THREAD_LOG")) {
    static FILE* log = fopen(file, "a");
    fprintf(log, "thread\n");
  }
  return call<int>("pthread_create", false, thread, attributes, work, argument);
}

int fsync(int file) { return call<int>("fsync", fails("fsync", false), file); }

ssize_t write(int file, const void* bytes, size_t count) {
  struct stat status {};
  const bool is_file = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
  const bool needs_a_block = status.st_blocks * 512 < static_cast<off_t>(count);
  return call<ssize_t>("write", is_file && fails("write", needs_a_block), file, bytes, count);
}

int openat64(int folder, const char* name, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  const mode_t mode = (flags & (O_WRONLY | O_RDWR)) != 0 ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  const bool creates = (flags & O_CREAT) != 0 && faccessat(folder, name, F_OK, 0) != 0;
  const bool reads = (flags & O_ACCMODE) == O_RDONLY;
  return call<int>("openat64", creates ? fails("create", true) : reads && read_fails(name), folder, name, flags, mode);
}
}
// NOLINTEND(concurrency-mt-unsafe, readability-inconsistent-declaration-parameter-name)
