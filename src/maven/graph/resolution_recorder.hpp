#pragma once

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "maven/model/model_resolver.hpp"
#include "maven/resolver/resolver.hpp"

namespace m2doctor::maven {

/// Remembers which files the resolver found.
class RecordingFiles final : public Files {
 public:
  explicit RecordingFiles(const Files& files) : files_(files) {}

  [[nodiscard]] std::optional<Time> modified(const os::NativePath& path) const override {
    const auto time = files_.modified(path);
    if (time) seen_.insert(path);
    return time;
  }
  [[nodiscard]] std::optional<std::string> read(const os::NativePath& path) const override {
    auto bytes = files_.read(path);
    if (bytes) seen_.insert(path);
    return bytes;
  }
  [[nodiscard]] os::NativePath real_path(const os::NativePath& path) const override { return files_.real_path(path); }
  [[nodiscard]] std::shared_ptr<const Strings> prefixes(const os::NativePath& path, bool strict) const override {
    return find_or_compute(prefixes_, path, [&] { return Files::prefixes(path, strict); });
  }

  [[nodiscard]] const std::unordered_set<os::NativePath>& seen() const { return seen_; }

 private:
  const Files& files_;
  mutable std::unordered_set<os::NativePath> seen_;
  mutable std::map<os::NativePath, std::shared_ptr<const Strings>> prefixes_;
};

/// What a property changes in Maven's dependency graphs.
enum class PropertyEffect { on_every_graph, on_ranges };

/// A dry run's `RepositorySystem`: each request goes to the resolver through here, once. It records what is not local,
/// every file that was used, and all problems.
class ResolutionRecorder final : public ModelResolver {
 public:
  ResolutionRecorder(const Configuration& config, const Files& files, Time now)
      : config_(config), files_(files), now_(now) {}

  struct ResolvedFile {
    /// The copy to continue with. If Maven would first check a remote repository, it is the current copy, if any.
    os::NativePath file;
    std::string version;  ///< Of that copy.
    MissingArtifact* missing = nullptr;
  };
  /// What is not local is recorded as optional; see `require`.
  const ResolvedFile& resolve_file(const Artifact& artifact, const RepositoryList* repositories,
                                   const RequestTrace& trace);

  struct ResolvedMetadata : MetadataAnswer {
    MissingArtifact* missing = nullptr;
  };
  /// This only records a download. If the metadata lacks what the build needs, also call `require_metadata`.
  ResolvedMetadata& resolve_metadata(const Artifact& subject, const RepositoryList* repositories,
                                     const RequestTrace& trace);
  void require_metadata(ResolvedMetadata& metadata, const RequestTrace& trace);

  /// Each sets the flag of that name, and does nothing for null.
  static void require(MissingArtifact* missing);
  void hides_graph(MissingArtifact* missing);

  /// Maven would stop here.
  void fail(Diagnostic problem);
  void warn(Diagnostic warning);
  /// Part of the build cannot be predicted.
  void warn_incomplete(Diagnostic warning);
  /// Marks the result as incomplete if a property is set that this Maven version knows, and that we do not model.
  void warn_of_unsupported_properties(PropertyEffect effect);

  os::NativePath resolve_pom(const Artifact& pom, const RepositoryList* repositories,
                             const RequestTrace& trace) override;
  [[nodiscard]] const Files& files() const override { return files_; }
  void report_invalid(const Diagnostic& problem) override { throw Error(problem); }
  void report_undecided(const Profile& /*profile*/, const Diagnostic& warning) override { warn_incomplete(warning); }
  void report_ignored(const UnresolvableModel& bom) override {
    for (auto* each : bom.missing) hides_graph(each);
  }

  [[nodiscard]] const Configuration& config() const { return config_; }
  [[nodiscard]] const Release& release() const { return *config_.release; }

  /// Records each request for any file of this artifact's version.
  void watch(const Artifact& artifact) { watched_ = artifact; }
  [[nodiscard]] const std::optional<Artifact>& watched() const { return watched_; }
  [[nodiscard]] const std::vector<ArtifactUsage>& usages() const { return usages_; }

  [[nodiscard]] const std::deque<MissingArtifact>& missing() const { return missing_; }
  [[nodiscard]] const std::vector<Diagnostic>& problems() const { return problems_; }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }
  [[nodiscard]] bool is_complete() const { return complete_; }
  /// Those in the local repository, sorted.
  [[nodiscard]] std::vector<os::NativePath> used_files() const;

 private:
  MissingArtifact* record_missing(Answer answer, const RequestTrace& trace);
  void find_current_copy(const Answer& answer, const RepositoryList& repositories, ResolvedFile& resolved);

  const Configuration& config_;
  RecordingFiles files_;
  Time now_;
  std::optional<Configuration> offline_;
  std::map<const RepositoryList*, std::unordered_map<std::string, ResolvedFile>> resolved_files_;
  std::map<const RepositoryList*, std::unordered_map<std::string, ResolvedMetadata>> resolved_metadata_;
  std::deque<MissingArtifact> missing_;
  std::map<std::pair<std::string, Verdict>, MissingArtifact*> missing_by_subject_;
  std::vector<Diagnostic> problems_, warnings_;
  std::set<std::string> reported_;
  bool complete_ = true;
  std::optional<Artifact> watched_;
  std::vector<ArtifactUsage> usages_;
};

}  // namespace m2doctor::maven
