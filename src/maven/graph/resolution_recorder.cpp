#include "maven/graph/resolution_recorder.hpp"

#include <fmt/format.h>

#include <array>

#include "maven/format/version.hpp"

namespace m2doctor::maven {
namespace {

struct UnsupportedProperty {
  std::string_view key;
  std::string_view harmless_values;  ///< Separated by spaces.
  bool Release::*is_known;
  PropertyEffect effect = PropertyEffect::on_every_graph;
};

constexpr std::array unsupported_properties{
    UnsupportedProperty{"maven.session.versionFilter", "", &Release::has_version_filters, PropertyEffect::on_ranges},
    UnsupportedProperty{"maven.relocations.entries", "", &Release::has_user_relocations},
    UnsupportedProperty{"maven.maven3Personality", "false", &Release::has_maven_3_personality},
    UnsupportedProperty{"aether.conflictResolver.impl", "auto classic", &Release::has_conflict_options},
    UnsupportedProperty{"aether.conflictResolver.versionSelector.selectionStrategy", "nearest",
                        &Release::has_conflict_options},
    UnsupportedProperty{"aether.dependencyCollector.bf.skipper", "true versionless", &Release::has_two_collectors},
};

}  // namespace

MissingArtifact* ResolutionRecorder::record_missing(Answer answer, const RequestTrace& trace) {
  const Artifact& artifact = answer.artifact;
  std::string subject = artifact.id.empty() ? artifact.group + ":maven-metadata.xml" : to_string(artifact);
  MissingArtifact*& missing = missing_by_subject_[{subject, answer.verdict}];
  if (missing == nullptr)
    missing = &missing_.emplace_back(MissingArtifact{std::move(subject), std::move(answer), trace.chain()});
  return missing;
}

void ResolutionRecorder::find_current_copy(const Answer& answer, const RepositoryList& repositories,
                                           ResolvedFile& resolved) {
  resolved.file = answer.foreign_file;
  if (!resolved.file.empty() || answer.has_step(Reason::absent)) return;
  // The resolver stopped at a request for metadata. Offline, it uses what is cached.
  if (!offline_) {
    offline_ = config_;
    offline_->offline = Location{};
  }
  const Answer cached = resolve(answer.artifact, repositories, *offline_, files_, now_);
  resolved.file = cached.file.empty() ? cached.foreign_file : cached.file;
  if (!cached.version.empty()) resolved.version = cached.version;
}

const ResolutionRecorder::ResolvedFile& ResolutionRecorder::resolve_file(const Artifact& artifact,
                                                                         const RepositoryList* repositories,
                                                                         const RequestTrace& trace) {
  const auto [entry, is_new] = resolved_files_[repositories].try_emplace(to_string(artifact));
  ResolvedFile& resolved = entry->second;
  if (!is_new) return resolved;
  Answer answer = resolve(artifact, *repositories, config_, files_, now_);
  resolved = {answer.file, answer.version.empty() ? artifact.version : answer.version};
  if (answer.verdict == Verdict::remote) find_current_copy(answer, *repositories, resolved);
  // A snapshot's `-SNAPSHOT` copy is used if it exists. Otherwise Maven creates it from the timestamped file.
  if (is_snapshot(resolved.version) && !resolved.file.empty() && !files_.exists(resolved.file)) {
    resolved.file = resolved.file.parent() / file_name_of(artifact.with_version(resolved.version));
  }
  if (watched_ && watched_->group == artifact.group && watched_->id == artifact.id &&
      base_version(watched_->version) == base_version(artifact.version)) {
    usages_.push_back({artifact, *repositories, trace.chain(), answer.verdict, trace.is_for_plugin()});
  }
  if (answer.verdict != Verdict::local) resolved.missing = record_missing(std::move(answer), trace);
  return resolved;
}

ResolutionRecorder::ResolvedMetadata& ResolutionRecorder::resolve_metadata(const Artifact& subject,
                                                                           const RepositoryList* repositories,
                                                                           const RequestTrace& trace) {
  auto& known = resolved_metadata_[repositories];
  const std::string key = to_string(subject);
  if (auto* found = find_value(known, key)) return *found;
  ResolvedMetadata& metadata = known[key] = {m2doctor::resolve_metadata(subject, *repositories, config_, files_, now_)};
  if (watched_ == subject)
    usages_.push_back({subject, *repositories, trace.chain(), metadata.answer.verdict, trace.is_for_plugin()});
  if (metadata.answer.verdict == Verdict::remote) metadata.missing = record_missing(metadata.answer, trace);
  return metadata;
}

void ResolutionRecorder::require_metadata(ResolvedMetadata& metadata, const RequestTrace& trace) {
  if (metadata.missing == nullptr && metadata.answer.verdict == Verdict::fail) {
    metadata.missing = record_missing(metadata.answer, trace);
  }
  require(metadata.missing);
  hides_graph(metadata.missing);
}

void ResolutionRecorder::require(MissingArtifact* missing) {
  if (missing != nullptr) missing->required = true;
}

void ResolutionRecorder::hides_graph(MissingArtifact* missing) {
  if (missing == nullptr) return;
  missing->hides_graph = true;
  complete_ = false;
}

void ResolutionRecorder::fail(Diagnostic problem) {
  complete_ = false;
  if (reported_.insert(problem.message + to_string(problem.where)).second) problems_.push_back(std::move(problem));
}

void ResolutionRecorder::warn(Diagnostic warning) {
  if (reported_.insert(warning.message + to_string(warning.where)).second) warnings_.push_back(std::move(warning));
}

void ResolutionRecorder::warn_incomplete(Diagnostic warning) {
  complete_ = false;
  warn(std::move(warning));
}

os::NativePath ResolutionRecorder::resolve_pom(const Artifact& pom, const RepositoryList* repositories,
                                               const RequestTrace& trace) {
  Artifact exact = pom;
  if (is_range(pom.version)) {
    auto& metadata = resolve_metadata(pom, repositories, trace);
    if (metadata.in_range.empty()) {
      require_metadata(metadata, trace);
      throw UnresolvableModel{{metadata.missing}};
    }
    exact.version = metadata.in_range.back().version.text();
  }
  const auto& resolved = resolve_file(exact, repositories, trace);
  if (resolved.file.empty()) throw UnresolvableModel{{resolved.missing}};
  require(resolved.missing);
  return resolved.file;
}

std::vector<os::NativePath> ResolutionRecorder::used_files() const {
  auto used = copy_where(files_.seen(), [&](const os::NativePath& file) {
    return std::ranges::any_of(config_.local.roots, [&](const auto& root) { return file.is_within(root); });
  });
  std::ranges::sort(used);
  return used;
}

void ResolutionRecorder::warn_of_unsupported_properties(PropertyEffect effect) {
  for (const auto& each : unsupported_properties) {
    if (each.effect != effect || !(release().*each.is_known)) continue;
    const Setting* setting = config_.properties.find(each.key);
    if (setting == nullptr || setting->value.empty() || contains(words(each.harmless_values), setting->value)) continue;
    warn_incomplete({.message = fmt::format("`{}` is not supported, so Maven's dependencies may differ", each.key),
                     .where = setting->location});
  }
}

}  // namespace m2doctor::maven
