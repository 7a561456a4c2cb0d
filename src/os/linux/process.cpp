// Reads other processes from `/proc`.

#include "os/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <set>

#include "os/directory.hpp"
#include "os/posix/file_calls.hpp"

namespace m2doctor::os {
namespace {

NativePath proc_path(int id, std::string_view name) { return NativePath(fmt::format("/proc/{}/{}", id, name)); }

/// Empty if the process has ended, or we are not allowed to read it.
std::string read_proc(int id, std::string_view name) {
  const Descriptor file{open(proc_path(id, name).str().c_str(), O_RDONLY | O_CLOEXEC)};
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

NativePath link_target(const NativePath& path) {
  std::array<char, PATH_MAX> buffer{};
  const auto length = readlink(path.str().c_str(), buffer.data(), buffer.size());
  return length < 0 ? NativePath() : NativePath(std::string(buffer.data(), length));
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

}  // namespace

Host Process::host(const Host& ours) const {
  Host theirs = ours;
  theirs.variables.clear();
  for (const auto& entry : read_proc_list(id, "environ")) theirs.add_variable(entry);
  theirs.working_directory = link_target(proc_path(id, "cwd"));
  if (theirs.working_directory.empty()) theirs.working_directory = NativePath("/");
  if (const auto owner = status(proc_path(id, "")); owner && owner->owner != getuid()) {
    const passwd* account = getpwuid(owner->owner);  // NOLINT(concurrency-mt-unsafe): no other thread calls it
    theirs.user_name = account == nullptr ? "" : account->pw_name;
    theirs.account_home = NativePath(account == nullptr ? "" : account->pw_dir);
  }
  return theirs;
}

NativePath Process::reach(const NativePath& path) const {
  const NativePath root = proc_path(id, "root");
  return status(root) ? root.with_suffix(path) : path;
}

bool Process::has_file_open_in(const NativePath& real_folder) const try {
  const auto descriptors = Directory::open(proc_path(id, "fd"));
  return descriptors && std::ranges::any_of(descriptors->list().others, [&](const std::string& name) {
           return link_target(descriptors->path() / name).is_within(real_folder);
         });
} catch (const SystemError&) {
  return false;
}

std::vector<Process> other_processes() {
  std::vector<Process> processes;
  const auto proc = Directory::open(NativePath("/proc"));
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

}  // namespace m2doctor::os
