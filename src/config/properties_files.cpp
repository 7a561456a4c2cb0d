#include "config/properties_files.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "maven/properties.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view includes_key = "${includes}";
constexpr int max_includes = 256;

/// What the files of a stock installation amount to.
std::string stock_file(PropertiesFile kind) {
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
      // The JVM's own properties beat the installation's file, but not the files that it includes.
      const bool beaten = depth == 0 && kind_ == PropertiesFile::system && known_.find(entry.key) != nullptr;
      if (entry.key != includes_key && !beaten)
        raw_.set(entry.key, {std::string(trim(entry.value)), {file, entry.line}});
    }
    if (const auto* includes = properties.find(includes_key)) {
      const Place place{file, includes->line};
      for (const auto& item : split(expand(includes->value, place), ',')) include(trim(item), place, depth + 1);
    }
  }

  [[nodiscard]] PropertySet expanded() const {
    PropertySet result;
    for (const auto& [key, setting] : raw_) result.set(key, {expand(setting.value, setting.place), setting.place});
    return result;
  }

 private:
  void include(std::string_view item, const Place& place, int depth) {
    const bool optional = strip_prefix(item, "?");
    if (item.empty()) return;
    if (++includes_ > max_includes) throw Error({.message = "properties files include each other", .where = place});
    const std::string file = absolute_path(parent_of(place.file), replace_all(item, "\"", ""));
    if (auto bytes = os::read_file(file)) {
      load(std::move(*bytes), file, depth);
    } else if (!optional) {
      throw Error({.message = fmt::format("the included file `{}` does not exist", file), .where = place});
    }
  }

  [[nodiscard]] std::string expand(std::string_view text, const Place& place) const {
    const auto lookup = [this](std::string_view name) {
      return raw_.value(name).value_or(known_.value(name).value_or(""));
    };
    return Interpolator{lookup, true}(text, place);
  }

  PropertiesFile kind_;
  const PropertySet& known_;
  PropertySet raw_;
  int includes_ = 0;
};

}  // namespace

PropertySet read_properties_files(PropertiesFile kind, const std::string& maven_home, const PropertySet& known) {
  const auto file =
      fmt::format("{}/conf/maven-{}.properties", maven_home, kind == PropertiesFile::user ? "user" : "system");
  const auto bytes = maven_home.empty() ? std::nullopt : os::read_file(file);
  IncludeReader loader(kind, known);
  loader.load(bytes.value_or(stock_file(kind)), bytes ? file : "Maven's default", 0);
  return loader.expanded();
}

}  // namespace m2doctor
