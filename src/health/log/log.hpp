#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "health/log/obstacle.hpp"
#include "maven/artifact.hpp"
#include "maven/tracking.hpp"

// What a log says, before any of it is believed. Bytes become lines (lines.hpp), lines lose their decoration and
// become messages (messages.hpp), and each of Maven's wordings in them (wordings.cpp) becomes a complaint.
namespace m2doctor {

/// Of several about one subject, the later in this list is kept.
enum class Symptom {
  // An artifact or a metadata file
  affected,  ///< It failed for the sake of something that it needs.
  unresolved,
  invalid_pom,
  gradle_missing,
  system_path,
  no_version,
  not_found,
  not_found_cached,
  offline,
  transfer_failed,
  // A file
  named,
  damaged,
  not_writable,
  move_refused,
  no_folder,
  no_local_repository,
  tycho_index,
  // Neither
  checksum,
  filtered,
  no_plugin_prefix,
  lock_timeout,
  broken_escape,
  broken_archive,
  unreadable_class,  ///< Often, but not always, a damaged archive.
  parser_crash,      ///< Likewise a damaged POM.
};

struct Complaint {
  Symptom symptom;
  std::optional<Artifact> subject;
  std::string path;     ///< As the log spells it.
  Sighting repository;  ///< Either part may be empty.
  std::string word;     ///< A plugin's prefix, a jar's name, or what a filter refused.
  std::string detail;   ///< The cause of a failed transfer, or the groups of plugins.
  Obstacle obstacle = Obstacle::unknown;
  bool is_plugin = false;
  /// It only stood in a list that ended in this cause, which may be another member's.
  bool by_association = false;
};

/// What a log shows of the run as a whole.
enum class Fact { from_maven, offline, embedded, passed, failed, plugin_failed, dependency_failed, cut_short };

struct Log {
  std::vector<Complaint> complaints;  ///< One for each subject, in the order of their first mention.
  std::vector<Sighting> repositories;
  std::map<std::string, std::string> last_downloads;  ///< A file's whole address, by repository id.
  Strings local_repositories;
  std::string maven_version;
  std::set<Fact> facts;

  [[nodiscard]] bool shows(Fact fact) const { return facts.contains(fact); }
};

/// Reads the pieces that `next` hands out until it gives an empty one, in linear time and bounded memory. `roots`
/// are the spellings of our local repository, by which a file's name is recognised in any wording.
Log read_log(const std::function<std::string_view()>& next, const Strings& roots);

}  // namespace m2doctor
