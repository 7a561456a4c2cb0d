#include "os/host.hpp"

#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>

#include "base/path.hpp"
#include "base/text.hpp"
#include "os/file.hpp"

namespace m2doctor::os {

std::string Host::variable(std::string_view name) const {
  const auto found = variables.find(name);
  return found == variables.end() ? "" : found->second;
}

std::optional<std::string> Host::find_program(std::string_view name) const {
  for (const auto& folder : split(variable("PATH"), ':')) {
    const std::string path = join_path(folder, name);
    if (!folder.empty() && is_file(path) && access(path.c_str(), X_OK) == 0) return real_path(path);
  }
  return std::nullopt;
}

// NOLINTBEGIN(concurrency-mt-unsafe): both run before any thread starts
Host this_host() {
  Host host{.working_directory = real_path(".").value_or("/"),
            .now = std::chrono::floor<Duration>(std::chrono::system_clock::now())};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const auto equals = text.find('=');
    if (equals != std::string_view::npos) host.variables.emplace(text.substr(0, equals), text.substr(equals + 1));
  }
  if (const passwd* account = getpwuid(getuid())) {
    host.user_name = account->pw_name;
    host.account_home = account->pw_dir;
  }
  if (utsname names{}; uname(&names) == 0) {
    host.system = names.sysname;
    host.system_version = names.release;
    host.machine = names.machine;
    host.node_name = names.nodename;
  }
  return host;
}

void use_time_zone(const std::string& zone) {
  setenv("TZ", zone.c_str(), 1);
  tzset();
}
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace m2doctor::os
