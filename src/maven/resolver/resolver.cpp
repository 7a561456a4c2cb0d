// Follows Resolver's DefaultArtifactResolver: filter the repositories, choose the version, look in the local
// repository, then try each remote repository. It stops where a server's reply could change what happens next.

#include "maven/resolver/resolver.hpp"

#include <fmt/format.h>

#include <span>

#include "maven/format/version.hpp"
#include "maven/resolver/fixes.hpp"
#include "maven/resolver/local_manager.hpp"
#include "maven/resolver/update_check.hpp"

namespace m2doctor {
namespace {

class Resolution {
 public:
  Resolution(Session& session, const std::vector<RemoteRepository>& repositories)
      : session_(session), filters_(session) {
    for (const auto& repository : repositories) all_.push_back(&repository);
  }

  void run(Artifact artifact) {
    if (is_range(artifact.version)) {
      const ChosenVersion highest = choose_in_range(session_, filters_, artifact, all_);
      if (!can_continue(highest)) return;
      artifact.version = highest.version;
    }
    RemoteList repositories = allowed_for(artifact);
    const ChosenVersion chosen = choose_version(session_, filters_, artifact, repositories);
    if (!can_continue(chosen)) return;
    artifact.version = chosen.version;
    const bool install_won = chosen.winner == nullptr;
    if (chosen.winner) repositories = install_won ? RemoteList{} : RemoteList{*chosen.winner};

    const LocalArtifact local = find_artifact(session_, artifact, repositories);
    // With no remote repository, Maven uses any local file, unless a filter is enabled.
    const bool last_resort = local.file && repositories.empty() && !filters_.any_enabled();
    session_.add(local.step);
    if (local.file && (local.available || last_resort)) return use(artifact, *local.file, local.step.reason);
    session_.answer.foreign_file = local.file.value_or(os::NativePath());
    if (!local.file) look_in_other_layouts(session_, artifact, all_);
    if (install_won) return conclude(Reason::installed_file_missing);

    const auto first_step = session_.answer.steps.size();
    for (const auto* repository : repositories) consider_request(artifact, *repository, local);
    conclude(main_reason_since(first_step, local));
  }

  void run_for_metadata(const Artifact& subject, MetadataAnswer& result) {
    if (is_range(subject.version)) {
      result.in_range = list_in_range(session_, filters_, subject, all_, result.found);
    } else {
      const auto folder = folder_of(subject.group, subject.id);
      result.found = gather_metadata(session_, filters_, {subject.group, folder, Scope::both, false}, all_);
    }
    const bool is_found = is_range(subject.version) ? !result.in_range.empty() : !result.found.sources.empty();
    if (is_found) return conclude(Reason::version_chosen);
    if (!result.found.awaits_reply) fail_without_version();
  }

 private:
  void fail_without_version() {
    session_.add(Reason::no_version, local_name,
                 "no metadata lists a version that matches " + session_.answer.artifact.version);
    conclude(Reason::no_version);
  }

  bool can_continue(const ChosenVersion& chosen) {
    if (!chosen.awaits_reply && chosen.version.empty()) fail_without_version();
    return !chosen.awaits_reply && !chosen.version.empty();
  }

  RemoteList allowed_for(const Artifact& artifact) {
    if (!filters_.any_enabled()) return all_;
    RemoteList allowed;
    const Nature nature = nature_of(artifact.version);
    for (const auto* repository : all_) {
      if (session_.release().filters_only_enabled && !repository->policy(nature).enabled) {
        session_.add(disabled_for(*repository, nature));
      } else if (filters_.allow(*repository, artifact.group, path_of(artifact))) {
        allowed.push_back(repository);
      }
    }
    return allowed;
  }

  void use(const Artifact& artifact, const os::NativePath& file, Reason reason) {
    Answer& answer = session_.answer;
    conclude(reason);
    answer.version = artifact.version;
    // Maven copies a timestamped build to the `-SNAPSHOT` name, and puts that copy on the classpath.
    const auto copy = file_name_of(artifact.with_version(base_version(artifact.version)));
    answer.file = session_.config.local.normalizes_snapshots ? file.parent() / copy : file;
  }

  void consider_request(const Artifact& artifact, const RemoteRepository& repository, const LocalArtifact& local) {
    const Nature nature = nature_of(artifact.version);
    if (!repository.policy(nature).enabled) return session_.add(disabled_for(repository, nature));
    if (auto offline = skipped_offline(session_, repository)) return session_.add(std::move(*offline));

    const bool only_existence = local.file && session_.config.local.checks_existence;
    UpdateCheck check = check_artifact(session_, repository, nature,
                                       only_existence ? *local.file : download_path(session_, artifact, repository));
    if (!check.required) return session_.add(std::move(check.step));
    if (auto obstacle = lacks_connector(repository)) return session_.add(std::move(*obstacle));

    check.step.text = fmt::format("Maven {}: {}", only_existence ? "checks that it has the file" : "requests the file",
                                  check.step.text);
    const bool is_first = session_.answer.requests.empty();
    session_.request(repository, only_existence ? "HEAD" : "GET", path_of(artifact), std::move(check.step));
    if (is_first && local.step.reason == Reason::other_repository) session_.answer.reason = Reason::other_repository;
  }

  /// Of the reasons why no request is sent, the one that the user can most likely fix.
  [[nodiscard]] Reason main_reason_since(std::size_t first_step, const LocalArtifact& local) const {
    using enum Reason;
    const auto steps = std::span(session_.answer.steps).subspan(first_step);
    for (const Reason reason : {not_found_cached, transfer_error_cached, offline, blocked, unsupported_layout}) {
      if (!contains_by(steps, &Step::reason, reason)) continue;
      return reason == offline && local.step.reason == other_repository ? other_repository : reason;
    }
    return session_.answer.has_step(filtered) ? filtered : no_repository;
  }

  /// An answer with requests has the reason of its first one.
  void conclude(Reason reason) {
    if (session_.answer.requests.empty()) session_.answer.reason = reason;
  }

  Session& session_;
  Filters filters_;
  RemoteList all_;
};

void mention_mirrors(Session& session, const std::vector<RemoteRepository>& repositories) {
  for (const auto& mirror : repositories) {
    if (mirror.blocked || !contains_by(session.answer.steps, &Step::repository, mirror.id)) continue;
    for (const auto& original : mirror.mirrored) {
      if (original.id == mirror.id) continue;
      session.add(Reason::mirrored, original.id, fmt::format("skipped: {} is its mirror", mirror.id),
                  {mirror.location, "mirrorOf"});
    }
  }
}

/// Runs `work`, which returns whether it found the file or the version, and completes the answer.
void complete_answer(Session& session, const std::vector<RemoteRepository>& repositories, const auto& work) {
  Answer& answer = session.answer;
  try {
    if (work()) answer.verdict = Verdict::local;
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    const Diagnostic& fault = error.diagnostic();
    if (answer.requests.empty()) answer.reason = Reason::unreadable_tracking_file;
    session.add(Reason::unreadable_tracking_file, local_name,
                "Maven fails on a file that it cannot read: " + fault.cause, {fault.where});
  }
  if (!answer.requests.empty()) answer.verdict = Verdict::remote;
  if (answer.verdict != Verdict::local) {
    answer.version = {};
    answer.file = {};
  }
  // Choosing the version and resolving the file can add the same step.
  remove_duplicates(answer.steps, [](const Step& step) { return std::pair(step.repository, step.text); });
  for (const auto& step : answer.steps) warn_of_future_time(session, step.last_checked, step.evidence);
  mention_mirrors(session, repositories);
  if (!answer.artifact.id.empty()) suggest_fixes(session);
}

}  // namespace

Answer resolve(const Artifact& artifact, const std::vector<RemoteRepository>& repositories, const Configuration& config,
               const Files& files, Time now) {
  Session session{config, files, now, {.artifact = artifact}};
  complete_answer(session, repositories, [&] {
    Resolution(session, repositories).run(artifact);
    return !session.answer.file.empty();
  });
  return std::move(session.answer);
}

MetadataAnswer resolve_metadata(const Artifact& subject, const std::vector<RemoteRepository>& repositories,
                                const Configuration& config, const Files& files, Time now) {
  Session session{config, files, now, {.artifact = subject}};
  MetadataAnswer result;
  complete_answer(session, repositories, [&] {
    Resolution(session, repositories).run_for_metadata(subject, result);
    return session.answer.reason == Reason::version_chosen;
  });
  result.answer = std::move(session.answer);
  return result;
}

}  // namespace m2doctor
