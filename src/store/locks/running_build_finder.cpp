#include "store/locks/running_build_finder.hpp"

#include <fmt/format.h>

#include <array>

#include "maven/settings/configuration.hpp"
#include "os/file.hpp"
#include "os/shell.hpp"

namespace m2doctor {
namespace {

struct BuildCommand {
  Strings jvm_options, arguments;
  bool through_daemon = false;
};

constexpr std::array<std::string_view, 6> main_classes{"org.codehaus.plexus.classworlds.launcher.Launcher",
                                                       "org.codehaus.classworlds.Launcher",
                                                       "org.apache.maven.wrapper.MavenWrapperMain",
                                                       "org.apache.maven.cli.MavenCli",
                                                       "org.apache.maven.cling.MavenCling",
                                                       "org.mvndaemon.mvnd.client.DefaultClient"};
constexpr std::array<std::string_view, 4> start_scripts{"mvn", "mvnw", "mvnDebug", "mvnd"};

/// The mvnd daemon and Maven 4's shell keep running between builds. A build in the daemon is found by its client.
bool is_daemon(const os::Process& process) {
  return std::ranges::any_of(process.arguments, [](const std::string& word) {
    return word.starts_with("-Dmvnd.id=") || word.ends_with("mvnd-daemon.conf") || word.ends_with("mvnd-server.conf") ||
           word.ends_with("MavenShellCling") || word == "org.mvndaemon.mvnd.common.MavenDaemon";
  });
}

/// Shows only the arguments that cannot contain a password.
std::string describe_build(const os::Process& process, const Strings& arguments, const os::NativePath& directory) {
  Strings goals{"mvn"};
  std::ranges::copy_if(arguments, std::back_inserter(goals), [](const std::string& word) {
    return !word.starts_with('-') && word.find_first_of("=/") == std::string::npos;
  });
  return fmt::format("the build `{}` in {} (process {})", join(goals, " "), directory, process.id);
}

/// Nothing if the process is not a Maven build.
std::optional<BuildCommand> read_build_command(const os::Process& process) {
  const Strings& words = process.arguments;
  if (is_daemon(process)) return std::nullopt;
  const auto program = after_last(words.front(), '/');
  // Until the JVM has started, a build is a shell that runs Maven's script.
  const bool is_script =
      program.ends_with("sh") && words.size() > 1 && contains(start_scripts, after_last(words[1], '/'));
  if (is_script || program == "mvnd") {
    return BuildCommand{
        {}, {words.begin() + (is_script ? 2 : 1), words.end()}, after_last(words[is_script ? 1 : 0], '/') == "mvnd"};
  }
  const auto main = std::ranges::find_first_of(words, main_classes);
  if (!program.starts_with("java") || main == words.end()) return std::nullopt;
  const bool is_client =
      has(*main, "mvndaemon") || std::ranges::any_of(words, [](const auto& word) { return has(word, "mvnd-client"); });
  return BuildCommand{{words.begin() + 1, main}, {main + 1, words.end()}, is_client};
}

/// Reads the configuration as the build did. If that fails, assumes that the build uses our repository.
bool is_configured_for(const os::NativePath& root, const os::Process& process, const BuildCommand& build,
                       os::Host host) try {
  std::optional<std::string> maven_home;
  std::string definitions;
  for (std::string_view option : build.jvm_options) {
    if (option.starts_with("-D")) definitions += os::shell_quoted(option) + " ";
    if (strip_prefix(option, "-Dmaven.home=") && os::is_directory(os::NativePath(option) / "lib")) maven_home = option;
  }
  // Pass the JVM's `-D` options in this variable, because it overrides MAVEN_OPTS and jvm.config.
  host.variables["_JAVA_OPTIONS"].insert(0, definitions);
  MavenFlags flags;
  flags.take_from(on_command_line(build.arguments));
  const MavenInvocation invocation = read_invocation(std::move(host), std::move(flags));
  const Installation installation = find_installation(invocation, maven_home);
  const Configuration config = read_configuration(invocation, installation, installation.release(), {});
  const auto ours = os::status(root);
  return std::ranges::any_of(config.local.roots, [&](const os::NativePath& each) {
    const auto theirs = os::status(process.reach(each));
    return ours && theirs && ours->is_same_file(*theirs);
  });
} catch (const Error&) {
  return true;
}

}  // namespace

RunningBuildFinder::RunningBuildFinder(os::Host host, const os::NativePath& root)
    : host_(std::move(host)), root_(os::real_path_or_same(root)) {}

std::optional<std::string> RunningBuildFinder::find() {
  const auto processes = os::other_processes();
  const bool started_by_daemon =
      std::ranges::any_of(processes, [](const os::Process& each) { return each.is_ancestor && is_daemon(each); });
  for (const auto& process : processes) {
    const auto build = process.is_ancestor ? std::nullopt : read_build_command(process);
    if (!build) continue;
    const os::NativePath directory = process.host(host_).working_directory;
    if (started_by_daemon && build->through_daemon && host_.working_directory.is_within(directory)) continue;
    const auto read_configured = [&] { return is_configured_for(root_, process, *build, process.host(host_)); };
    if (find_or_compute(configured_, std::pair(process.id, process.arguments), read_configured) ||
        process.has_file_open_in(root_)) {
      return describe_build(process, build->arguments, directory);
    }
  }
  return std::nullopt;
}

}  // namespace m2doctor
