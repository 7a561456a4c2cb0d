// The course of one resolution: filter the repositories, settle the version, look in the local repository, then go
// through the repositories in turn. It stops where a remote's reply could change what happens next.

#include "resolver/resolver.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "base/repeats.hpp"
#include "maven/version_range.hpp"
#include "resolver/access.hpp"
#include "resolver/fixes.hpp"
#include "resolver/local_manager.hpp"
#include "resolver/traps.hpp"
#include "resolver/versions.hpp"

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
      if (!can_go_on(highest)) return;
      artifact.version = highest.version;
    }
    RemoteList repositories = allowed_for(artifact);
    const ChosenVersion chosen = choose_version(session_, filters_, artifact, repositories);
    if (!can_go_on(chosen)) return;
    artifact.version = chosen.version;
    const bool install_won = chosen.winner == nullptr;
    if (chosen.winner) repositories = install_won ? RemoteList{} : RemoteList{*chosen.winner};

    const LocalArtifact local = find_artifact(session_, artifact, repositories);
    // With nobody to ask, Maven takes any file; unless a filter is on.
    const bool last_resort = local.file && repositories.empty() && !filters_.any_enabled();
    session_.add(local.step);
    if (local.file && (local.available || last_resort)) return use(artifact, *local.file, local.step.reason);
    session_.answer.foreign_file = local.file.value_or("");
    if (auto hidden = local.file ? std::nullopt : find_in_other_layout(session_, artifact, all_))
      session_.add(std::move(*hidden));
    if (install_won) return conclude(Reason::installed_file_missing);

    const auto first_step = session_.answer.steps.size();
    for (const auto* repository : repositories) consider_asking(artifact, *repository, local);
    conclude(obstacle_since(first_step, local));
  }

  void consult(const Artifact& subject, MetadataAnswer& result) {
    if (is_range(subject.version)) {
      result.in_range = list_in_range(session_, filters_, subject, all_, result.found);
    } else {
      const auto folder = folder_of(subject.group, subject.id);
      result.found = gather_metadata(session_, filters_, {subject.group, folder, Scope::both, false}, all_);
    }
    const bool lacks = is_range(subject.version) ? result.in_range.empty() : result.found.sources.empty();
    if (lacks) can_go_on({.awaits_reply = result.found.awaits_reply});
    if (!lacks) conclude(Reason::version_chosen);
  }

 private:
  bool can_go_on(const ChosenVersion& chosen) {
    if (chosen.awaits_reply) return false;
    if (!chosen.version.empty()) return true;
    session_.add({Reason::no_version, std::string(local_name),
                  fmt::format("no metadata offers a version for {}", session_.answer.artifact.version)});
    conclude(Reason::no_version);
    return false;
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

  void use(const Artifact& artifact, const std::string& file, Reason reason) {
    Answer& answer = session_.answer;
    conclude(reason);
    answer.version = artifact.version;
    // A build is copied to the `-SNAPSHOT` name, and that copy is what goes on the class path.
    const auto copy = file_name_of(artifact.with_version(base_version(artifact.version)));
    answer.file = session_.config.local.normalizes_snapshots ? join_path(parent_of(file), copy) : file;
  }

  void consider_asking(const Artifact& artifact, const RemoteRepository& repository, const LocalArtifact& local) {
    const Nature nature = nature_of(artifact.version);
    if (!repository.policy(nature).enabled) return session_.add(disabled_for(repository, nature));
    if (auto offline = held_offline(session_, repository)) return session_.add(std::move(*offline));

    const bool only_existence = local.file && session_.config.local.checks_existence;
    UpdateCheck check = check_artifact(session_, repository, nature,
                                       only_existence ? *local.file : download_path(session_, artifact, repository));
    if (!check.required) return session_.add(std::move(check.step));
    if (auto obstacle = lacks_connector(repository)) return session_.add(std::move(*obstacle));

    check.step.text =
        fmt::format("asked {}: {}", only_existence ? "whether it has the file" : "for the file", check.step.text);
    const bool is_first = session_.answer.requests.empty();
    session_.ask(repository, only_existence ? "HEAD" : "GET", path_of(artifact), std::move(check.step));
    if (is_first && local.step.reason == Reason::other_repository) session_.answer.reason = Reason::other_repository;
  }

  /// Of all that stands in the way, the thing that the user can most likely do something about.
  [[nodiscard]] Reason obstacle_since(std::size_t first_step, const LocalArtifact& local) const {
    using enum Reason;
    const auto& steps = session_.answer.steps;
    for (const Reason reason : {not_found_cached, transfer_error_cached, offline, blocked, unsupported_layout}) {
      if (std::ranges::count(steps.begin() + static_cast<std::ptrdiff_t>(first_step), steps.end(), reason,
                             &Step::reason) == 0)
        continue;
      return reason == offline && local.step.reason == other_repository ? other_repository : reason;
    }
    return session_.answer.step(filtered) != nullptr ? filtered : no_repository;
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
    if (mirror.blocked || std::ranges::count(session.answer.steps, mirror.id, &Step::repository) == 0) continue;
    for (const auto& original : mirror.mirrored) {
      if (original.id == mirror.id) continue;
      session.add({Reason::mirrored,
                   original.id,
                   fmt::format("not asked: mirror {} stands in for it", mirror.id),
                   {mirror.place, "mirrorOf"}});
    }
  }
}

/// Runs `work`, which says whether it has what it was after, and completes the answer.
void settle(Session& session, const std::vector<RemoteRepository>& repositories, const auto& work) {
  Answer& answer = session.answer;
  try {
    if (work()) answer.verdict = Verdict::local;
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    const Diagnostic& fault = error.diagnostic();
    if (answer.requests.empty()) answer.reason = Reason::unreadable_tracking_file;
    session.add({Reason::unreadable_tracking_file,
                 std::string(local_name),
                 "Maven stops at a file that it cannot read: " + fault.cause,
                 {fault.where}});
  }
  if (!answer.requests.empty()) answer.verdict = Verdict::remote;
  if (answer.verdict != Verdict::local) answer.version = answer.file = "";
  // The version's stage and the file's can say the same thing about a repository.
  drop_repeats(answer.steps, [](const Step& step) { return std::pair(step.repository, step.text); });
  for (const auto& step : answer.steps) warn_of_future_stamp(session, step.last_asked, step.evidence);
  mention_mirrors(session, repositories);
  if (!answer.artifact.id.empty()) suggest_fixes(session);
}

}  // namespace

Answer resolve(const Artifact& artifact, const std::vector<RemoteRepository>& repositories, const Configuration& config,
               const Files& files, Time now) {
  Session session{config, files, now, {.artifact = artifact}};
  settle(session, repositories, [&] {
    Resolution(session, repositories).run(artifact);
    return !session.answer.file.empty();
  });
  return std::move(session.answer);
}

MetadataAnswer resolve_metadata(const Artifact& subject, const std::vector<RemoteRepository>& repositories,
                                const Configuration& config, const Files& files, Time now) {
  Session session{config, files, now, {.artifact = subject}};
  MetadataAnswer result;
  settle(session, repositories, [&] {
    Resolution(session, repositories).consult(subject, result);
    return session.answer.reason == Reason::version_chosen;
  });
  result.answer = std::move(session.answer);
  return result;
}

}  // namespace m2doctor
