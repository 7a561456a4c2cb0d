#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "os/file.hpp"
#include "os/posix/file_calls.hpp"
#include "os/process.hpp"

namespace m2doctor::os {
namespace {

struct Pipe {
  Descriptor reader{-1}, writer{-1};

  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw SystemError("create a pipe", "", errno);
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
