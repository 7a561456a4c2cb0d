#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "maven/format/artifact.hpp"
#include "maven/format/tracking.hpp"
#include "ops/log/transfer_problem.hpp"

// Reads a Maven log. The bytes are split into lines, the lines are cleaned and joined into messages (messages.hpp),
// and each known wording in a message (wordings.cpp) becomes a LoggedFailure. The disk is not read.
namespace m2doctor {

/// If one subject has several symptoms, the later one in this list is kept.
enum class Symptom {
  // An artifact or a metadata file
  affected,  ///< It failed because something that it needs failed.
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
  named,  ///< A message that we do not know names the file.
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
  unreadable_class,  ///< Often, but not always, a corrupt archive.
  parser_crash,      ///< Often, but not always, a corrupt POM.
};

struct LoggedFailure {
  Symptom symptom;
  std::optional<Artifact> subject;
  std::string path;          ///< As the log spells it.
  RepositoryUrl repository;  ///< Either part may be empty.
  std::string word;          ///< A plugin's prefix, a jar's name, or what a filter refused.
  std::string detail;        ///< The cause of a failed transfer, or the groups of plugins.
  TransferProblem transfer_problem = TransferProblem::unknown;
  bool is_plugin = false;
  /// Maven listed several artifacts and gave one cause, which may belong to another of them.
  bool is_from_list = false;
};

/// What a log shows of the run as a whole.
enum class Fact { from_maven, offline, embedded, passed, failed, plugin_failed, dependency_failed, truncated };

struct Log {
  std::vector<LoggedFailure> failures;  ///< One for each subject, in the order of their first mention.
  std::vector<RepositoryUrl> repositories;
  std::map<std::string, std::string> last_downloads;  ///< A file's whole URL, by repository id.
  Strings local_repositories;
  std::string maven_version;
  std::set<Fact> facts;

  [[nodiscard]] bool shows(Fact fact) const { return facts.contains(fact); }
};

/// Reads the pieces that `next` returns until one is empty, in linear time and bounded memory. `roots` are the paths
/// of our local repository. A file below one of them is recognised in any message.
Log read_log(const std::function<std::string_view()>& next, const Strings& roots);

}  // namespace m2doctor
