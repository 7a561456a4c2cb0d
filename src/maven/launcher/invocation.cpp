#include "maven/launcher/invocation.hpp"

#include <fmt/format.h>

#include "maven/format/properties.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

void read_mavenrc_files(MavenInvocation& invocation) {
  if (!invocation.host.variable("MAVEN_SKIP_RC").empty()) return;
  const Strings files{"/usr/local/etc/mavenrc", "/etc/mavenrc", invocation.host.variable("HOME") + "/.mavenrc"};
  for (const auto& file : files) {
    const auto skipped =
        apply_assignments(os::read_file(os::NativePath(file)).value_or(""), file, invocation.variables);
    if (!skipped) continue;
    invocation.notes.push_back(
        {"only the simple variable assignments of this mavenrc file were read, not its other commands", *skipped});
  }
}

os::NativePath find_top_directory(const MavenInvocation& invocation) {
  const auto* file = invocation.command_line.find(MavenFlag::file);
  const os::NativePath path = invocation.host.working_directory.resolve(file == nullptr ? "" : file->value);
  return os::is_directory(path) ? path : path.parent();
}

os::NativePath find_base_directory(const MavenInvocation& invocation) {
  if (const auto forced = invocation.variables.value("MAVEN_BASEDIR"); !forced.empty()) {
    return invocation.host.working_directory.resolve(forced);
  }
  for (os::NativePath folder = invocation.top_directory; !folder.is_root(); folder = folder.parent()) {
    if (os::is_directory(folder / ".mvn")) return folder;
  }
  return invocation.top_directory;
}

/// Each JDK names its version in a file called `release`.
void describe_java(const MavenInvocation& invocation, PropertySet& properties) {
  os::NativePath home(invocation.variables.value("JAVA_HOME"));
  if (home.empty()) home = invocation.host.find_program("java").value_or(os::NativePath()).parent().parent();
  if (home.empty()) return;
  // In Java 8, `java.home` is the `jre` folder inside the JDK.
  if (os::is_directory(home / "jre/bin")) home = home / "jre";
  properties.set("java.home", {os::real_path_or_same(home).str(), {"the JDK"}});
  for (const auto& file : {home / "release", home.parent() / "release"}) {
    ShellVariables values;
    apply_assignments(os::read_file(file).value_or(""), file, values);
    const auto* version = values.all.find("JAVA_VERSION");
    if (version == nullptr) continue;
    const auto feature =
        version->value.substr(0, version->value.find_first_of(".-", version->value.starts_with("1.") ? 2 : 0));
    properties.set("java.version", *version);
    properties.set("java.specification.version", {feature, version->location});
    if (const auto* vendor = values.all.find("IMPLEMENTOR")) properties.set("java.vendor", *vendor);
    return;
  }
}

PropertySet built_in_properties(const MavenInvocation& invocation) {
  const os::Host& host = invocation.host;
  PropertySet properties;
  for (const auto& [name, setting] : invocation.variables.all) {
    if (!contains(invocation.variables.unexported, name)) properties.set("env." + name, setting);
  }
  // A user without an account gets `?` from older JDKs, and HOME from 19 on.
  const std::string home = host.account_home.empty() ? host.variable("HOME") : host.account_home.str();
  properties.set("user.home", {home.empty() ? "?" : home, {host.account_home.empty() ? "HOME" : "password database"}});
  const bool mac = host.system == "Darwin";
  const Location system{"this machine"};
  properties.set("user.name", {host.user_name, system});
  properties.set("user.dir", {host.working_directory.str(), system});
  properties.set("file.separator", {std::string(os::NativePath::separator), system});
  properties.set("os.name", {mac ? "Mac OS X" : host.system, system});
  properties.set("os.version", {host.system_version, system});
  properties.set("os.arch",
                 {host.machine == "x86_64" && !mac ? "amd64" : replace_all(host.machine, "arm64", "aarch64"), system});
  properties.set("sun.arch.data.model", {has(host.machine, "64") ? "64" : "32", system});
  describe_java(invocation, properties);
  return properties;
}

/// Splits at white space outside quotes, and drops the quotes.
Strings quoted_words(std::string_view text) {
  Strings words;
  char quote = 0;
  bool in_word = false;
  for (const char c : text) {
    const bool separates = quote == 0 && is_space(c);
    if (!separates && !in_word) words.emplace_back();
    in_word = !separates;
    if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
      quote = quote == 0 ? c : '\0';
    } else if (in_word) {
      words.back() += c;
    }
  }
  return words;
}

std::vector<Setting> split_setting(const Setting& setting, bool with_quotes) {
  const Strings parts = with_quotes ? quoted_words(setting.value) : words(setting.value);
  return map_each(parts, [&](const std::string& word) { return Setting{word, setting.location}; });
}

std::vector<Setting> words_of_variable(const MavenInvocation& invocation, std::string_view name, bool with_quotes) {
  const auto* variable = invocation.variables.all.find(name);
  return variable == nullptr ? std::vector<Setting>{} : split_setting(*variable, with_quotes);
}

std::vector<Setting> lines_of(const os::NativePath& file) {
  std::vector<Setting> result;
  for (auto& line : lines(os::read_file(file).value_or(""))) {
    result.push_back({std::move(line), {file.str(), static_cast<int>(result.size()) + 1}});
  }
  return result;
}

void define_jvm_options(const std::vector<Setting>& options, PropertySet& properties) {
  for (const auto& [option, location] : options) {
    if (option.starts_with("-D")) properties.define(std::string_view(option).substr(2), "", location);
  }
}

void read_jvm_config(const MavenInvocation& invocation, const Release& release, PropertySet& properties) {
  for (auto& line : lines_of(invocation.base_directory / ".mvn/jvm.config")) {
    if (release.parses_jvm_options) line.value = line.value.substr(0, line.value.find('#'));
    if (release.expands_jvm_config) {
      line.value = replace_all(line.value, "${MAVEN_PROJECTBASEDIR}", invocation.base_directory);
      line.value = replace_all(line.value, "$MAVEN_PROJECTBASEDIR", invocation.base_directory);
    }
    define_jvm_options(split_setting(line, release.parses_jvm_options), properties);
  }
}

MavenFlags read_maven_config(const MavenInvocation& invocation, const Release& release) {
  std::vector<Setting> arguments;
  for (auto& line : lines_of(invocation.base_directory / ".mvn/maven.config")) {
    if (!release.one_argument_per_line) {
      append(arguments, split_setting(line, false));
    } else if (!line.value.empty() && !line.value.starts_with('#')) {
      arguments.push_back(std::move(line));
    }
  }
  for (auto& [word, location] : arguments) {
    if (word.size() > 1 && word.starts_with('"') && word.ends_with('"')) word = word.substr(1, word.size() - 2);
  }
  MavenFlags flags;
  const auto rest = flags.take_from(arguments, [](std::string_view word) { return word == "--color" ? 2 : 0; });
  for (auto word = rest.begin(); word != rest.end(); ++word) {
    // A flag that we do not know may belong to a later Maven. Every Maven refuses anything else.
    const std::string_view name = before_first(word->value, '=');
    const bool is_flag = name.starts_with('-') && std::ranges::none_of(name, is_space);
    if (is_flag || (word != rest.begin() && (word - 1)->value == "--color")) continue;
    throw Error({.message = fmt::format("Maven {} does not accept this line", release.name),
                 .where = word->location,
                 .cause = release.one_argument_per_line
                              ? "each line must be exactly one argument, with no space around it"
                              : "the file may only contain flags"});
  }
  return flags;
}

constexpr std::string_view includes_key = "${includes}";
constexpr int max_includes = 256;

/// Has the same effect as the file in an unchanged Maven installation.
std::string default_file(PropertiesFile kind) {
  if (kind == PropertiesFile::user) {
    return "${includes}=?${maven.user.conf}/maven-user.properties,?${maven.user.conf}/maven.properties,"
           "?${maven.project.conf}/maven-user.properties,?${maven.project.conf}/maven.properties";
  }
  return "maven.user.conf=${user.home}/.m2\n"
         "maven.project.conf=${session.rootDirectory}/.mvn\n"
         "maven.user.settings=${maven.user.conf}/settings.xml\n"
         "maven.project.settings=${maven.project.conf}/settings.xml\n"
         "${includes}=?${maven.user.conf}/maven-system.properties,?${maven.project.conf}/maven-system.properties";
}

class IncludeReader {
 public:
  IncludeReader(PropertiesFile kind, const PropertySet& known) : kind_(kind), known_(known) {}

  void load(std::string bytes, const std::string& file, int depth) {
    const Properties properties(std::move(bytes), file, Properties::Encoding::utf8);
    for (const auto& entry : properties.entries()) {
      // The JVM's own properties override the installation's file, but not the files that it includes.
      const bool is_overridden = depth == 0 && kind_ == PropertiesFile::system && known_.find(entry.key) != nullptr;
      if (entry.key != includes_key && !is_overridden)
        raw_.set(entry.key, {std::string(trim(entry.value)), {file, entry.line}});
    }
    if (const auto* includes = properties.find(includes_key)) {
      const Location location{file, includes->line};
      for (const auto& item : split(expand(includes->value, location), ',')) include(trim(item), location, depth + 1);
    }
  }

  [[nodiscard]] PropertySet expanded() const {
    PropertySet result;
    for (const auto& [key, setting] : raw_)
      result.set(key, {expand(setting.value, setting.location), setting.location});
    return result;
  }

 private:
  void include(std::string_view item, const Location& location, int depth) {
    const bool optional = strip_prefix(item, "?");
    if (item.empty()) return;
    if (++includes_ > max_includes) throw Error({.message = "properties files include each other", .where = location});
    const auto file = os::NativePath(location.file).parent().resolve(replace_all(item, "\"", ""));
    if (auto bytes = os::read_file(file)) {
      load(std::move(*bytes), file.str(), depth);
    } else if (!optional) {
      throw Error({.message = fmt::format("the included file `{}` does not exist", file), .where = location});
    }
  }

  [[nodiscard]] std::string expand(std::string_view text, const Location& location) const {
    const auto lookup = [this](std::string_view name) {
      return raw_.value(name).value_or(known_.value(name).value_or(""));
    };
    return Interpolator{lookup, true}(text, location);
  }

  PropertiesFile kind_;
  const PropertySet& known_;
  PropertySet raw_;
  int includes_ = 0;
};

}  // namespace

MavenInvocation read_invocation(os::Host host, MavenFlags command_line) {
  MavenInvocation invocation{.host = std::move(host), .command_line = std::move(command_line)};
  for (const auto& [name, value] : invocation.host.variables) invocation.variables.all.set(name, {value, {name}});
  read_mavenrc_files(invocation);
  invocation.top_directory = find_top_directory(invocation);
  invocation.base_directory = find_base_directory(invocation);
  return invocation;
}

PropertySet jvm_definitions(const MavenInvocation& invocation, const Release& release) {
  PropertySet properties;
  define_jvm_options(words_of_variable(invocation, "JAVA_TOOL_OPTIONS", true), properties);
  define_jvm_options(words_of_variable(invocation, "JDK_JAVA_OPTIONS", true), properties);
  if (!release.parses_jvm_options) read_jvm_config(invocation, release, properties);
  define_jvm_options(words_of_variable(invocation, "MAVEN_OPTS", release.parses_jvm_options), properties);
  if (release.parses_jvm_options) read_jvm_config(invocation, release, properties);
  properties.set("maven.multiModuleProjectDirectory", {invocation.base_directory.str(), {"the project"}});
  define_jvm_options(words_of_variable(invocation, "_JAVA_OPTIONS", true), properties);
  return properties;
}

PropertySet system_properties(const MavenInvocation& invocation, const Release& release) {
  PropertySet properties = built_in_properties(invocation);
  properties.overlay(jvm_definitions(invocation, release));
  return properties;
}

MavenFlags effective_flags(const MavenInvocation& invocation, const Release& release) {
  MavenFlags flags;
  if (release.reads_maven_args)
    flags.take_from(words_of_variable(invocation, "MAVEN_ARGS", release.quotes_in_maven_args));
  flags.append(invocation.command_line);
  flags.add_defaults(read_maven_config(invocation, release));
  return flags;
}

PropertySet read_properties_files(PropertiesFile kind, const os::NativePath& maven_home, const PropertySet& known) {
  const auto file =
      maven_home / fmt::format("conf/maven-{}.properties", kind == PropertiesFile::user ? "user" : "system");
  const auto bytes = maven_home.empty() ? std::nullopt : os::read_file(file);
  IncludeReader loader(kind, known);
  loader.load(bytes.value_or(default_file(kind)), bytes ? file.str() : "Maven's default", 0);
  return loader.expanded();
}

}  // namespace m2doctor
