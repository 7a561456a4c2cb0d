#include "ops/environment.hpp"

#include <fmt/format.h>

#include <thread>

#include "maven/model/project_loader.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

/// A scan that ends sooner reports no progress.
constexpr Duration progress_delay{300};
constexpr Duration progress_interval{100};

/// More threads than this would only wait for the one that writes the index.
constexpr std::size_t most_local_threads = 16;
/// On a network file system, each thread spends most of its time waiting.
constexpr std::size_t network_threads = 32;
constexpr std::size_t most_threads = 256;

os::NativePath cache_folder(const os::Host& host) {
  if (const os::NativePath named(host.variable("XDG_CACHE_HOME")); named.is_absolute()) return named / "m2doctor";
  const os::NativePath home = host.variable("HOME").empty() ? host.account_home : os::NativePath(host.variable("HOME"));
  return home.is_absolute() ? home / ".cache/m2doctor" : os::NativePath();
}

}  // namespace

Environment::Environment(MavenInvocation invocation, EnvironmentOptions options, Listener listener)
    : invocation_(std::move(invocation)),
      options_(std::move(options)),
      listener_(std::move(listener)),
      installation_(find_installation(invocation_, options_.maven)),
      config_(config_for(installation_.release())) {
  if (config_.time_zone) os::use_time_zone(*config_.time_zone);
}

Configuration Environment::config_for(const Release& release) const {
  return load_configuration(invocation_, installation_, release, options_.overrides);
}

Configuration Environment::config_in(const std::string& project) const {
  MavenFlags flags;
  flags.take_from(on_command_line({"-f", project}));
  flags.append(invocation_.command_line);
  const MavenInvocation invocation = read_invocation(invocation_.host, std::move(flags));
  const Installation installation = find_installation(invocation, options_.maven);
  return load_configuration(invocation, installation, installation.release(),
                            {config_.local_repository.str(), options_.overrides.embedded});
}

os::Directory Environment::open_root() const {
  if (auto root = os::Directory::open(root_path())) return std::move(*root);
  throw Error({.message = fmt::format("there is no local repository at `{}`", root_path()),
               .cause = fmt::format("{}; the path comes from {}",
                                    os::status(root_path()) ? "that is not a folder" : "that folder does not exist",
                                    to_string(config_.local_repository_source)),
               .fix = "run a Maven build first, or name another local repository with `--repo DIR`"});
}

std::size_t Environment::threads() const {
  if (options_.threads) return std::min(*options_.threads, most_threads);
  if (os::is_on_network(root_path())) return network_threads;
  return std::clamp<std::size_t>(std::thread::hardware_concurrency(), 2, most_local_threads);
}

IndexOptions Environment::index_options() const {
  IndexOptions options{.cache_folder = cache_folder(invocation_.host),
                       .refresh = options_.refresh_index,
                       .scan = scan_options_for(config_),
                       .warn = listener_.warn};
  if (options_.index_file) options.file = os::resolve_path(invocation_.host.working_directory, *options_.index_file);
  options.scan.threads = threads();
  return options;
}

void Environment::with_index(const std::function<void(Index&)>& use, ReadPoms read_poms) const {
  IndexOptions options = index_options();
  options.scan.read_poms = read_poms;
  auto next_report = std::chrono::steady_clock::now() + progress_delay;
  options.scan.progress = [&](std::int64_t files) {
    if (std::chrono::steady_clock::now() < next_report) return;
    next_report = std::chrono::steady_clock::now() + progress_interval;
    report({Progress::Stage::scanning, files});
  };
  m2doctor::with_index(open_root(), options, now(), [&](Index& index) {
    report({Progress::Stage::finished});
    use(index);
  });
}

void Environment::warn_of_configuration() const {
  for (const auto& note : config_.notes) warn(note);
  if (config_.project_fault) warn(*config_.project_fault);
}

void Environment::warn_of_home() const {
  if (config_.home_warning) warn(*config_.home_warning);
}

}  // namespace m2doctor
