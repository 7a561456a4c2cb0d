#include "change/builds.hpp"

#include <fmt/format.h>

#include <array>

#include "base/path.hpp"
#include "base/wording.hpp"
#include "config/configuration.hpp"
#include "os/file.hpp"

namespace m2doctor {

struct BuildFinder::Build {
  Strings jvm_options, arguments;
  bool through_daemon = false;

  static std::optional<Build> of(const os::Process& process);
};

namespace {

constexpr std::array<std::string_view, 6> main_classes{"org.codehaus.plexus.classworlds.launcher.Launcher",
                                                       "org.codehaus.classworlds.Launcher",
                                                       "org.apache.maven.wrapper.MavenWrapperMain",
                                                       "org.apache.maven.cli.MavenCli",
                                                       "org.apache.maven.cling.MavenCling",
                                                       "org.mvndaemon.mvnd.client.DefaultClient"};
constexpr std::array<std::string_view, 4> start_scripts{"mvn", "mvnw", "mvnDebug", "mvnd"};

/// mvnd's daemon and Maven 4's shell stay alive between builds. A build in the daemon shows as its client.
bool is_daemon(const os::Process& process) {
  return std::ranges::any_of(process.arguments, [](const std::string& word) {
    return word.starts_with("-Dmvnd.id=") || word.ends_with("mvnd-daemon.conf") || word.ends_with("mvnd-server.conf") ||
           word.ends_with("MavenShellCling") || word == "org.mvndaemon.mvnd.common.MavenDaemon";
  });
}

/// Only the words that can hold no password.
std::string describe_build(const os::Process& process, const Strings& arguments, const std::string& directory) {
  Strings goals{"mvn"};
  std::ranges::copy_if(arguments, std::back_inserter(goals), [](const std::string& word) {
    return !word.starts_with('-') && word.find_first_of("=/") == std::string::npos;
  });
  return fmt::format("the build `{}` in {} (process {})", join(goals, " "), directory, process.id);
}

}  // namespace

std::optional<BuildFinder::Build> BuildFinder::Build::of(const os::Process& process) {
  const Strings& words = process.arguments;
  if (is_daemon(process)) return std::nullopt;
  const auto program = name_of(words.front());
  // Until it has started the JVM, a build is a shell that runs Maven's script.
  const bool is_script = program.ends_with("sh") && words.size() > 1 && contains(start_scripts, name_of(words[1]));
  if (is_script || program == "mvnd") {
    return Build{{}, {words.begin() + (is_script ? 2 : 1), words.end()}, name_of(words[is_script ? 1 : 0]) == "mvnd"};
  }
  const auto main = std::ranges::find_first_of(words, main_classes);
  if (!program.starts_with("java") || main == words.end()) return std::nullopt;
  const bool is_client =
      has(*main, "mvndaemon") || std::ranges::any_of(words, [](const auto& word) { return has(word, "mvnd-client"); });
  return Build{{words.begin() + 1, main}, {main + 1, words.end()}, is_client};
}

BuildFinder::BuildFinder(os::Host host, const std::string& root)
    : host_(std::move(host)), root_(os::real_path(root).value_or(root)) {}

/// Reads the build's configuration as the build did. Where that fails, it counts as ours.
bool BuildFinder::is_configured_for_root(const os::Process& process, const Build& build) const try {
  os::Host host = process.host(host_);
  std::optional<std::string> maven_home;
  std::string strongest;
  for (std::string_view option : build.jvm_options) {
    if (option.starts_with("-D")) strongest += shell_quoted(option) + " ";
    if (strip_prefix(option, "-Dmaven.home=") && os::is_directory(join_path(option, "lib"))) maven_home = option;
  }
  host.variables["_JAVA_OPTIONS"].insert(0, strongest);
  std::vector<Setting> arguments;
  for (const auto& word : build.arguments) arguments.push_back({word, command_line_place()});
  MavenFlags flags;
  flags.take_from(arguments);
  const Launch launch = read_launch(std::move(host), std::move(flags));
  const Installation installation = find_installation(launch, maven_home);
  const auto ours = os::status(root_);
  return std::ranges::any_of(load_configuration(launch, installation, installation.release(), {}).local.roots,
                             [&](const std::string& root) {
                               const auto theirs = os::status(process.reach(root));
                               return ours && theirs && ours->is_same_file(*theirs);
                             });
} catch (const Error&) {
  return true;
}

std::optional<std::string> BuildFinder::find() {
  const auto processes = os::other_processes();
  const bool started_by_daemon =
      std::ranges::any_of(processes, [](const os::Process& each) { return each.is_ancestor && is_daemon(each); });
  for (const auto& process : processes) {
    const auto build = process.is_ancestor ? std::nullopt : Build::of(process);
    if (!build) continue;
    const std::string directory = process.host(host_).working_directory;
    if (started_by_daemon && build->through_daemon && is_within(host_.working_directory, directory)) continue;
    const auto [configured, is_new] = configured_.try_emplace({process.id, process.arguments});
    if (is_new) configured->second = is_configured_for_root(process, *build);
    if (configured->second || process.has_file_open_in(root_)) {
      return describe_build(process, build->arguments, directory);
    }
  }
  return std::nullopt;
}

}  // namespace m2doctor
