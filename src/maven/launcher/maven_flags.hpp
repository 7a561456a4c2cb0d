#pragma once

#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "maven/launcher/property_set.hpp"

// Maven's command line flags. Follows CLIManager, and Maven 4's CommonsCliMavenOptions.
namespace m2doctor {

/// The flags that affect resolution. Maven's other flags are accepted and ignored.
enum class MavenFlag {
  ignored,
  settings,
  global_settings,
  project_settings,
  file,
  profiles,
  define,
  offline,
  update,
  no_update,
  update_artifacts,
  update_metadata,
  artifact_policy,
  metadata_policy,
  cache_not_found,
  legacy_manager,
  projects,
  also_make,
  also_make_dependents,
  resume,
  resume_from,
  non_recursive,
  ignore_transitive_repositories,
  strict_descriptors,
};

inline std::vector<Setting> on_command_line(const Strings& words) {
  return map_each(words, [](const std::string& word) { return Setting{word, command_line_location()}; });
}

/// Every use of each flag, in the order given.
class MavenFlags {
 public:
  /// Takes Maven's flags out of `arguments` and returns the rest, which includes everything after `--`. For a flag that
  /// belongs to the caller, `own_words` gives 1, or 2 if its value follows. Throws a UsageError for a missing value.
  std::vector<Setting> take_from(const std::vector<Setting>& arguments,
                                 const std::function<std::size_t(std::string_view)>& own_words = {});

  void append(const MavenFlags& later);
  /// Adds flags with a lower priority than these, such as those of `.mvn/maven.config`.
  void add_defaults(const MavenFlags& weaker);

  /// The first use of the flag, which is the one that Maven takes. Null if it was not given.
  [[nodiscard]] const Setting* find(MavenFlag flag) const;
  [[nodiscard]] std::vector<Setting> all(MavenFlag flag) const;
  /// Every use of these flags, quoted for a shell.
  [[nodiscard]] Strings words_for(std::initializer_list<MavenFlag> flags) const;
  /// The `-D` properties, of which the last wins.
  [[nodiscard]] PropertySet defined() const;

 private:
  std::map<MavenFlag, std::vector<Setting>> uses_;
};

}  // namespace m2doctor
