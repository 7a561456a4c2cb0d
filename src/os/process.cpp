#include "os/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <pwd.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <set>

#include "base/path.hpp"
#include "os/directory.hpp"

namespace m2doctor::os {
namespace {

std::string proc_path(int id, std::string_view name) { return fmt::format("/proc/{}/{}", id, name); }

/// Appends what one read gives, and says whether there was any.
bool read_more(int descriptor, std::string& text) {
  std::array<char, 16384> buffer{};
  const auto count = read(descriptor, buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), count);
  return count > 0;
}

/// Empty if the process has gone, or is not ours to look at.
std::string read_proc(int id, std::string_view name) {
  const Descriptor file{open(proc_path(id, name).c_str(), O_RDONLY | O_CLOEXEC)};
  std::string text;
  while (file && read_more(file.get(), text)) {
  }
  return text;
}

Strings read_proc_list(int id, std::string_view name) {
  Strings parts = split(read_proc(id, name), '\0');
  if (parts.back().empty()) parts.pop_back();
  return parts;
}

std::string link_target(const std::string& path) {
  std::array<char, PATH_MAX> buffer{};
  const auto length = readlink(path.c_str(), buffer.data(), buffer.size());
  return length < 0 ? "" : std::string(buffer.data(), length);
}

std::set<int> ancestors() {
  std::set<int> found;
  for (int id = getppid(); id > 0 && found.insert(id).second;) {
    const std::string stat = read_proc(id, "stat");
    const Strings fields = words(std::string_view(stat).substr(stat.rfind(')') + 1));
    id = fields.size() > 1 ? static_cast<int>(parse_integer(fields[1]).value_or(0)) : 0;
  }
  return found;
}

struct Pipe {
  Descriptor reader{-1}, writer{-1};

  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw SystemError("make a pipe", "", errno);
    reader = Descriptor{ends[0]};
    writer = Descriptor{ends[1]};
  }
};

pid_t spawn(Strings arguments, const Pipe& output, const Pipe& errors) {
  std::vector<char*> pointers;
  for (auto& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  posix_spawn_file_actions_t actions{};
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output.writer.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors.writer.get(), STDERR_FILENO);
  pid_t child = 0;
  const int code = posix_spawnp(&child, pointers.front(), &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (code != 0) throw SystemError(fmt::format("run `{}`", arguments.front()), "", code);
  return child;
}

}  // namespace

Host Process::host(const Host& ours) const {
  Host theirs = ours;
  theirs.variables.clear();
  for (const auto& entry : read_proc_list(id, "environ")) {
    if (has(entry, "=")) theirs.variables.emplace(entry.substr(0, entry.find('=')), entry.substr(entry.find('=') + 1));
  }
  theirs.working_directory = link_target(proc_path(id, "cwd"));
  if (theirs.working_directory.empty()) theirs.working_directory = "/";
  if (const auto owner = status(proc_path(id, "")); owner && owner->owner != getuid()) {
    const passwd* account = getpwuid(owner->owner);  // NOLINT(concurrency-mt-unsafe): no other thread calls it
    theirs.user_name = account == nullptr ? "" : account->pw_name;
    theirs.account_home = account == nullptr ? "" : account->pw_dir;
  }
  return theirs;
}

std::string Process::reach(const std::string& path) const {
  const std::string root = proc_path(id, "root");
  return status(root) ? root + path : path;
}

bool Process::has_file_open_in(const std::string& real_folder) const try {
  const auto descriptors = Directory::open(proc_path(id, "fd"));
  return descriptors && std::ranges::any_of(descriptors->list().others, [&](const std::string& name) {
           return is_within(link_target(join_path(descriptors->path(), name)), real_folder);
         });
} catch (const SystemError&) {
  return false;
}

std::vector<Process> other_processes() {
  std::vector<Process> processes;
  const auto proc = Directory::open("/proc");
  if (!proc) return processes;
  const std::set<int> above = ancestors();
  for (const auto& name : proc->list().folders) {
    const auto id = static_cast<int>(parse_integer(name).value_or(0));
    if (id == 0 || id == getpid()) continue;
    if (Strings arguments = read_proc_list(id, "cmdline"); !arguments.empty()) {
      processes.push_back({id, std::move(arguments), above.contains(id)});
    }
  }
  return processes;
}

ProgramResult run_program(const Strings& arguments) {
  std::array<Pipe, 2> pipes;
  const pid_t child = spawn(arguments, pipes[0], pipes[1]);
  std::array<pollfd, 2> streams{};
  std::array<std::string, 2> texts;
  for (std::size_t i = 0; i < 2; ++i) {
    pipes.at(i).writer = Descriptor{-1};
    streams.at(i) = {.fd = pipes.at(i).reader.get(), .events = POLLIN};
  }
  while ((streams[0].fd >= 0 || streams[1].fd >= 0) && poll(streams.data(), streams.size(), -1) > 0) {
    for (std::size_t i = 0; i < 2; ++i) {
      if (streams.at(i).revents != 0 && !read_more(streams.at(i).fd, texts.at(i))) streams.at(i).fd = -1;
    }
  }
  int outcome = 0;
  const bool succeeded = waitpid(child, &outcome, 0) == child && outcome == 0;
  return {succeeded, texts.at(succeeded ? 0 : 1)};
}

}  // namespace m2doctor::os
