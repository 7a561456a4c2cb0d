#pragma once

#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "config/property_set.hpp"

namespace m2doctor {

/// The flags of Maven's that bear on resolution. The others are accepted, and dropped.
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

/// Every use of each flag, in the order given.
class MavenFlags {
 public:
  /// Takes Maven's flags out of `arguments` and returns the rest. The word after one for which `takes_value`
  /// holds is never a flag of Maven's, nor is anything after `--`. Throws a UsageError for a missing value.
  std::vector<Setting> take_from(const std::vector<Setting>& arguments,
                                 const std::function<bool(std::string_view)>& takes_value = {});
  void append(const MavenFlags& later);
  /// Adds flags that lose against these, as those of `.mvn/maven.config` do.
  void underlay(const MavenFlags& weaker);

  /// Maven goes by a flag's first use. Null if it was not given.
  [[nodiscard]] const Setting* find(MavenFlag flag) const;
  [[nodiscard]] std::vector<Setting> all(MavenFlag flag) const;
  /// The `-D` properties, of which the last wins.
  [[nodiscard]] PropertySet defined() const;

 private:
  std::map<MavenFlag, std::vector<Setting>> uses_;
};

}  // namespace m2doctor
