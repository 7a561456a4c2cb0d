#pragma once

#include <optional>
#include <set>
#include <string>

#include "maven/resolver/session.hpp"
#include "ops/checks/inspect.hpp"
#include "ops/diagnosis/diagnosis.hpp"
#include "ops/diagnosis/typos.hpp"

namespace m2doctor {

/// What the rules share while they diagnose one log: the configuration of its build, and access to the disk.
class DiagnosisContext {
 public:
  DiagnosisContext(const Log& read, Configuration of_build, const DiagnosisSources& given, Time at);

  const Log& log;
  const Configuration config;
  const DiagnosisSources& sources;
  const Time now;
  mutable TypoFinder typos;

  [[nodiscard]] const os::NativePath& root() const { return config.local.roots.front(); }
  [[nodiscard]] Session session() const { return {config, disk(), now}; }
  [[nodiscard]] bool is_in_a_root(const os::NativePath& path) const;
  /// A path relative to the local repository that Maven writes to. Nothing if it is outside.
  [[nodiscard]] std::optional<RepoPath> relative(std::string_view path) const;
  /// Nothing if there is no such folder, or it cannot be listed.
  [[nodiscard]] std::optional<InspectedFolder> inspect(const RepoPath& folder) const;
  /// Whether one of our changes touched this folder, and was not undone. The log may then be older than the fix.
  [[nodiscard]] bool has_changed(const RepoPath& folder) const { return changed_folders_.contains(folder); }
  [[nodiscard]] bool has_changed_file_ending(std::initializer_list<std::string_view> endings) const;

  /// The build's repositories for a failure's subject, including those that only the log names.
  [[nodiscard]] std::vector<RemoteRepository> repositories(const LoggedFailure& failure) const;
  /// The folder of a version, an artifact or a group, under each prefix that an install or these repositories use.
  [[nodiscard]] std::vector<RepoPath> folders_for(const Artifact& subject,
                                                  const std::vector<RemoteRepository>& from) const;
  /// The errors in one file. With an empty `name`, those in the folder's properties files and metadata.
  [[nodiscard]] Issues errors_in(const RepoPath& folder, std::string_view name) const;

 private:
  [[nodiscard]] std::string unmasked(const std::string& url, const Artifact& subject) const;

  std::optional<os::Directory> root_;
  std::set<RepoPath> changed_folders_;
  std::set<std::string> changed_names_;
};

/// An issue that `check` found, with the `repair` command for its automatic fix.
Issue for_diagnosis(Issue issue);

/// What one failure means and what would help, based only on the log.
Issue advise(const LoggedFailure& failure);
/// The same, for a failure that nothing on this disk confirms.
Issue advise_from_log(const LoggedFailure& failure);
/// Whether the subject contains `${...}`, or the `unknown` that an IDE shows for a missing version.
bool is_placeholder(const Artifact& subject);

/// Why an artifact failed, if no file is corrupt. `answer` is what the resolver says about it now.
Issue find_cause(const DiagnosisContext& context, const LoggedFailure& failure,
                 const std::vector<RemoteRepository>& repositories, const Answer& answer);

// One function for each kind of failure: it names an artifact or metadata, a file, or nothing.
Issues diagnose_subject(const DiagnosisContext& context, const LoggedFailure& failure);
Issues diagnose_file(const DiagnosisContext& context, const LoggedFailure& failure);
Issues diagnose_unnamed(const DiagnosisContext& context, const LoggedFailure& failure);

}  // namespace m2doctor
