#include "os/host.hpp"

#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/text.hpp"
#include "os/file.hpp"

namespace m2doctor::os {

std::string Host::variable(std::string_view name) const {
  const auto found = variables.find(name);
  return found == variables.end() ? "" : found->second;
}

void Host::add_variable(std::string_view entry) {
  if (has(entry, "=")) variables.emplace(before_first(entry, '='), entry.substr(entry.find('=') + 1));
}

std::optional<NativePath> Host::find_program(std::string_view name) const {
  for (const auto& folder : split(variable("PATH"), ':')) {
    const NativePath path = NativePath(folder) / name;
    if (!folder.empty() && is_file(path) && access(path.str().c_str(), X_OK) == 0) return real_path(path);
  }
  return std::nullopt;
}

// NOLINTBEGIN(concurrency-mt-unsafe): it runs before any thread starts
Host this_host() {
  Host host{.working_directory = real_path(NativePath(".")).value_or(NativePath("/")),
            .now = std::chrono::floor<Duration>(std::chrono::system_clock::now())};
  for (char** entry = environ; *entry != nullptr; ++entry) host.add_variable(*entry);
  if (const passwd* account = getpwuid(getuid())) {
    host.user_name = account->pw_name;
    host.account_home = NativePath(account->pw_dir);
  }
  if (utsname names{}; uname(&names) == 0) {
    host.system = names.sysname;
    host.system_version = names.release;
    host.machine = names.machine;
    host.node_name = names.nodename;
  }
  return host;
}

// NOLINTEND(concurrency-mt-unsafe)

}  // namespace m2doctor::os
