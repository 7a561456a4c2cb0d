// Finds out why an artifact failed, if no file is corrupt. `find_cause` is declared in context.hpp.

#include <fmt/format.h>

#include "base/display.hpp"
#include "maven/resolver/fixes.hpp"
#include "ops/diagnosis/context.hpp"
#include "os/time_zone.hpp"

namespace m2doctor {
namespace {

/// What shows that the log's build used this local repository. Maven creates a folder for everything that it requests.
enum class LocalTrace { none, folder, our_change };

/// The rules for an artifact that failed in the log, given the resolver's answer for it now.
struct Rules {
  using enum fix::RunMaven::To;

  const DiagnosisContext& context;
  const LoggedFailure& failure;
  const std::vector<RemoteRepository>& repositories;
  const Answer& answer;

  // Each rule returns nothing if it does not apply.

  [[nodiscard]] std::optional<Issue> is_here_now() const {
    const Symptom symptom = failure.symptom;
    const bool has_version = symptom == Symptom::no_version && answer.has_step(Reason::version_chosen);
    if (has_version) return Issue{IssueCode::gone, "the metadata now lists a matching version"};
    if (answer.verdict != Verdict::local) return std::nullopt;
    if (symptom == Symptom::invalid_pom) return advise(failure);
    return Issue{IssueCode::gone, "Maven would now use the local copy", {run_maven(stop_daemon)}};
  }

  [[nodiscard]] std::optional<Issue> of_other_repository() const {
    const Step* step = answer.step(Reason::other_repository);
    if (step == nullptr) return std::nullopt;
    const std::string old_id = parse_repository_key(step->origins.front()).id;
    const RemoteRepository* successor = successor_of(old_id);
    const bool same_id = successor != nullptr && successor->id == old_id;
    // A failed transfer is the cause, unless Maven only contacts the server because it cannot read the origin.
    if (failure.symptom == Symptom::transfer_failed && !same_id) return std::nullopt;
    const auto why =
        same_id ? fmt::format("Maven 3.10 recorded its origin {} in a form that this Maven does not read", old_id)
                : fmt::format("came from {}, which this build does not use", old_id);
    Issue issue{IssueCode::other_repository, "it is here, but " + why};
    issue.evidence = answer.steps_with({Reason::other_repository, Reason::not_found_cached, Reason::offline});
    const Fix* profile = find_maven_fix(activate_profile);
    issue.fixes = {profile != nullptr ? *profile : advice("declare a repository or mirror with the id " + old_id)};
    if (successor == nullptr) return issue;

    // Online, the server has just said that it lacks the file. A relabel could make a staged release look published.
    const bool is_safe = same_id || (context.config.offline && profile == nullptr);
    if (same_id) issue.fixes = {run_maven(write_plain_keys)};
    issue.fixes.insert(is_safe ? issue.fixes.begin() : issue.fixes.end(),
                       {fix::Relabel{old_id, successor->id},
                        same_id ? "" : fmt::format("if {} has the same content", successor->id), is_safe});
    if (!is_safe && answer.has_step(Reason::not_found_cached))
      issue.fixes.push_back({fix::Forget{{pattern_of(answer.artifact)}}, "once it has been published"});
    return issue;
  }

  [[nodiscard]] std::optional<Issue> in_other_layout() const {
    const Symptom symptom = failure.symptom;
    if (!answer.has_step(Reason::other_layout) || symptom == Symptom::transfer_failed) return std::nullopt;
    Issue issue{IssueCode::other_layout, "it is here, but in a layout that this build does not look in"};
    issue.evidence = answer.steps_with({Reason::other_layout, Reason::not_found_cached, Reason::offline});
    const bool split = context.config.local.layout.split;
    if (const Fix* fix = find_maven_fix(split ? use_flat_layout : use_split_layout)) issue.fixes.push_back(*fix);
    issue.fixes.push_back({fix::Migrate{split}});
    if (Fix forget = forgetting(); forget.automatic && symptom == Symptom::not_found_cached)
      issue.fixes.push_back(std::move(forget));
    return issue;
  }

  [[nodiscard]] std::optional<Issue> once_installed() const {
    const Artifact& artifact = answer.artifact;
    if (answer.reason == Reason::installed_file_missing) {
      Issue issue{IssueCode::installed_file_missing, "Maven uses an installed version of it, which lacks this file",
                  answer.fixes};
      issue.evidence = answer.steps_with({Reason::version_chosen, Reason::absent});
      const auto metadata = context.relative(answer.step(Reason::version_chosen)->evidence.location.file);
      if (metadata && is_snapshot(artifact.version) && !holds_artifacts(context.root() / metadata->parent()))
        issue.fixes.push_back({fix::Trash{*metadata}, "since only its maven-metadata-local.xml is left", true});
      return issue;
    }
    const auto inspected = context.inspect(context.folders_for(artifact.with_version(""), {}).front());
    if (!inspected || !contains(missing_versions(*inspected), artifact.version)) return std::nullopt;
    Issues issues = inspect_bookkeeping(*inspected);
    Issue* stale = find_by(issues, &Issue::code, IssueCode::stale_version_list);
    if (stale == nullptr) return std::nullopt;
    stale->coordinate = inspected->entry.coordinate();
    Issue issue = for_diagnosis(*stale);
    issue.text = "it was installed and then deleted, but maven-metadata-local.xml still lists it";
    issue.fixes.push_back(run_maven(install, "if the build needs exactly this version"));
    if (Fix forget = forgetting(); forget.automatic) issue.fixes.push_back(std::move(forget));
    return issue;
  }

  [[nodiscard]] std::optional<Issue> mistyped() const {
    if (failure.symptom == Symptom::transfer_failed || !local_versions().empty()) return std::nullopt;
    for (const auto& folder : search_folders()) {
      const auto meant = context.typos.find_what_was_meant(folder, answer.artifact);
      if (!meant) continue;
      const auto text = fmt::format("no artifact of this name is in the local repository, but {} is", meant->name());
      const Fix retry = run_maven(update, "if the name is right and it was just published");
      return Issue{IssueCode::mistyped_coordinate, text, {advice("write " + meant->name()), retry}};
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Issue> remote_fails() const {
    using enum Reason;
    const auto attempts = answer.steps_with({transfer_error_retried, transfer_error_cached, check_due});
    const auto transfer = failed_transfer(attempts);
    if (!transfer) return std::nullopt;
    Issue issue = advise(*transfer);
    const std::string& id = transfer->repository.id;
    if (transfer->transfer_problem == TransferProblem::credentials &&
        sent_credentials(find_by(attempts, &Step::repository, id))) {
      issue.code = IssueCode::rejected_credentials;
      issue.text = fmt::format("{} rejects the credentials that the settings have for it", id);
      issue.fixes = {advice(fmt::format("correct the <server> with the id {}; a token may have expired", id))};
    }
    if (answer.has_step(transfer_error_cached)) {
      issue.code = IssueCode::transfer_error_cached;
      issue.text += ", and the IDE's Maven has cached that failure";
      issue.fixes.push_back(forgetting("after that"));
    } else {
      issue.text += ". Maven tries again in every run, so deleting local files will not help";
    }
    issue.evidence = answer.steps_with({transfer_error_cached, not_found_cached});
    issue.log_only = attempts.empty() && local_trace() == LocalTrace::none;
    return issue;
  }

  [[nodiscard]] std::optional<Issue> is_offline() const {
    if (answer.verdict != Verdict::fail || !answer.has_step(Reason::offline)) return std::nullopt;
    Issue issue = advise({.symptom = Symptom::offline, .path = failure.path});
    issue.evidence = answer.steps_with({Reason::absent, Reason::offline});
    if (answer.reason == Reason::no_version)
      issue.text = "Maven is offline, and has no metadata that lists a matching version";
    suggest_local_versions(issue);
    return issue;
  }

  [[nodiscard]] std::optional<Issue> is_filtered() const {
    const Step* step = answer.step(Reason::filtered);
    if (step == nullptr && failure.symptom == Symptom::filtered) return advise(failure);
    // A filter normally excludes most repositories, so it is the cause only if it excludes the one in the log.
    const std::string& tried = failure.repository.id;
    const bool others_were_tried = !cached_steps().empty() || !answer.requests.empty();
    if (step == nullptr || (others_were_tried && step->repository != tried)) return std::nullopt;
    Issue issue = advise({.symptom = Symptom::filtered, .repository = {step->repository}, .word = "it"});
    issue.evidence = answer.steps_with({Reason::filtered});
    return issue;
  }

  [[nodiscard]] std::optional<Issue> has_cached_result() const {
    const auto steps = cached_steps();
    const bool lacks_version = failure.symptom == Symptom::no_version;
    if (steps.empty() || (!lacks_version && !answer.has_step(Reason::not_found_cached))) return std::nullopt;
    const std::string who = repositories_of(steps);
    const auto due = earliest_due(steps);
    const std::string when = due ? "until " + os::format_when(*due, context.now) : "for now";

    Issue issue{IssueCode::not_found_cached,
                fmt::format("Maven has cached that {} did not have it, and will not try again {}", who, when),
                {forgetting()}};
    issue.evidence = steps;
    if (lacks_version) {
      issue.code = IssueCode::stale_metadata;
      issue.text = fmt::format(
          "the cached metadata from {} lists no matching version, and Maven will not check again {}", who, when);
      issue.fixes.push_back(
          advice("if that does not help, no repository has such a version: check the range and the server"));
    } else if (failure.symptom == Symptom::not_found) {
      issue.code = IssueCode::not_found;
      issue.text = fmt::format("{} did not have it in this run, and Maven will not try again {}", who, when);
      issue.fixes = {advise(failure).fixes.front(), forgetting("once it has been published")};
    }
    if (parse_snapshot_build(answer.artifact.version))
      issue.fixes.push_back(advice("if the metadata still names this build, deploy the snapshot again"));
    return issue;
  }

  [[nodiscard]] std::optional<Issue> has_no_repository() const {
    if (answer.verdict != Verdict::fail || failure.symptom == Symptom::no_version) return std::nullopt;
    Issue issue{IssueCode::not_found, "it is not here, and Maven has no repository to download it from", answer.fixes};
    if (answer.reason == Reason::blocked)
      issue = advise({.symptom = Symptom::transfer_failed, .transfer_problem = TransferProblem::blocked});
    if (answer.reason == Reason::unsupported_layout) issue.code = IssueCode::unsupported_layout;
    issue.evidence = answer.steps;
    return issue;
  }

  /// Nothing here stops Maven. So the server is the cause, or the log is old or from another machine.
  [[nodiscard]] Issue has_no_local_cause() const {
    const Symptom symptom = failure.symptom;
    // Resolver gives metadata without a check time the time 1 ms.
    const auto is_recorded = [](const Step& step) { return step.last_checked > Time{Duration{1}}; };
    const bool is_confirmed = std::ranges::any_of(answer.steps, is_recorded) || answer.verdict == Verdict::fail;
    if (symptom != Symptom::not_found_cached && is_confirmed) return advise(failure);
    const LocalTrace trace = local_trace();
    if (symptom == Symptom::no_version && trace == LocalTrace::folder) return lacks_metadata();
    if (trace == LocalTrace::none) return advise_from_log(failure);
    return {IssueCode::gone, "nothing stops Maven from requesting it again"};
  }

  /// Online, Maven would have recorded its request for metadata. Its error does not say whether it was offline.
  [[nodiscard]] Issue lacks_metadata() const {
    Issue issue{
        IssueCode::no_version,
        "no cached metadata lists a matching version, and none was downloaded; was the build offline?",
        {advice("run Maven online once, and keep the maven-metadata files when you copy or cache the repository")}};
    suggest_local_versions(issue);
    return issue;
  }

  // What the rules share

  [[nodiscard]] std::vector<Step> cached_steps() const {
    return answer.steps_with({Reason::not_found_cached, Reason::transfer_error_cached, Reason::up_to_date});
  }

  /// The fix that removes the cached results which stop Maven's requests. It is automatic if there are any.
  [[nodiscard]] Fix forgetting(std::string condition = {}) const {
    const Artifact& artifact = answer.artifact;
    const Artifact with_metadata = artifact.version.ends_with("SNAPSHOT") ? artifact : artifact.with_version("");
    fix::Forget forget{{pattern_of(artifact)}};
    for (const auto& step : cached_steps()) {
      // Cached metadata without a check time can also stop a request. Its step names no file.
      const auto file = context.relative(step.evidence.location.file);
      for (const auto& folder : file ? std::vector{file->parent()} : context.folders_for(with_metadata, repositories))
        add_once(forget.folders, folder);
    }
    return {forget, std::move(condition), !forget.folders.empty()};
  }

  /// The resolver's fix that runs Maven with this option, or null.
  [[nodiscard]] const Fix* find_maven_fix(fix::RunMaven::To option) const {
    return find_where(answer.fixes, [&](const Fix& each) {
      const auto* run = std::get_if<fix::RunMaven>(&each.action);
      return run != nullptr && run->to == option;
    });
  }

  /// The repository of this build that most likely is the old one under a new name. Null if none is enabled.
  [[nodiscard]] const RemoteRepository* successor_of(const std::string& old_id) const {
    const auto rank = [&](const RemoteRepository& repository) {
      const auto is_or_mirrors = [&](std::string_view id) {
        return repository.id == id || contains_by(repository.mirrored, &RemoteRepository::id, id);
      };
      return std::tuple{!repository.blocked && repository.policy(nature_of(answer.artifact.version)).enabled,
                        is_or_mirrors(old_id), is_or_mirrors("central")};
    };
    const auto best = std::ranges::max_element(repositories, {}, rank);
    return best != repositories.end() && std::get<0>(rank(*best)) ? &*best : nullptr;
  }

  /// The root joined with each prefix in which Maven looks for the artifact.
  [[nodiscard]] std::vector<os::NativePath> search_folders() const {
    const LocalOptions& options = context.config.local;
    const Nature nature = nature_of(answer.artifact.version);
    std::vector<os::NativePath> folders{context.root() / options.layout.installed(nature)};
    for (const auto& each : repositories) add_once(folders, context.root() / options.cached_prefix(nature, each));
    return folders;
  }

  /// The versions of the artifact that have files where this configuration looks.
  [[nodiscard]] Strings local_versions() const {
    Strings versions;
    for (const auto& folder : search_folders()) {
      for (const auto& version : versions_with_files(folder, answer.artifact)) add_once(versions, version);
    }
    return versions;
  }

  void suggest_local_versions(Issue& issue) const {
    Strings others = local_versions();
    std::erase(others, base_version(answer.artifact.version));
    if (!others.empty())
      issue.fixes.push_back(advice("use a version that is in the local repository: " + listed(others)));
  }

  [[nodiscard]] LocalTrace local_trace() const {
    const Artifact& artifact = answer.artifact;
    const bool lacks_version = failure.symptom == Symptom::no_version;
    const auto folders = context.folders_for(lacks_version ? artifact.with_version("") : artifact, repositories);
    if (std::ranges::any_of(folders, [&](const auto& each) { return context.has_changed(each); }))
      return LocalTrace::our_change;
    const auto exists = [&](const RepoPath& each) { return context.inspect(each).has_value(); };
    return std::ranges::any_of(folders, exists) ? LocalTrace::folder : LocalTrace::none;
  }

  [[nodiscard]] std::optional<LoggedFailure> failed_transfer(const std::vector<Step>& attempts) const {
    const bool is_logged = failure.symptom == Symptom::transfer_failed;
    if (is_logged && !failure.is_from_list && failure.transfer_problem != TransferProblem::unknown) return failure;
    // If the log says that it was not found, another repository's failure is not the cause.
    if (!is_logged && !failure.is_from_list && failure.symptom >= Symptom::not_found) return std::nullopt;
    for (const auto& step : attempts) {
      if (auto recorded = recorded_failure(step)) return recorded;
    }
    const bool has_own_cause = failure.is_from_list && answer.has_step(Reason::not_found_cached);
    return is_logged && !has_own_cause ? std::optional(failure) : std::nullopt;
  }

  [[nodiscard]] Properties read_evidence(const Step& step) const {
    return context.session().read_properties(os::NativePath(step.evidence.location.file));
  }

  /// The failed transfer that a `.lastUpdated` file records, for a log that does not give the cause.
  [[nodiscard]] std::optional<LoggedFailure> recorded_failure(const Step& step) const {
    for (const auto& each : failures_in(read_evidence(step))) {
      const auto cause = each.error.find("): ");
      if (cause == std::string::npos || !has(each.error, fmt::format("from/to {} (", step.repository))) continue;
      const std::string detail = cause_in_words(each.error.substr(cause + 3));
      return LoggedFailure{.symptom = Symptom::transfer_failed,
                           .subject = failure.subject,
                           .repository = {step.repository, each.subject},
                           .detail = detail,
                           .transfer_problem = classify_transfer_problem(detail, each.subject)};
    }
    return std::nullopt;
  }

  /// The key of a transfer error starts with a digest of the credentials that were sent, if there were any.
  [[nodiscard]] bool sent_credentials(const Step* attempt) const {
    const std::string& id = failure.repository.id;
    const auto* known = find_by(repositories, &RemoteRepository::id, id);
    if (known != nullptr && known->credentials) return !known->credentials->empty();
    if (attempt == nullptr) return false;
    const Properties entries = read_evidence(*attempt);
    return std::ranges::any_of(entries.entries(), [&](const Property& entry) {
      const auto at = entry.key.find(fmt::format("@default-{}-", id));
      return at != std::string::npos && at > 0 && entry.key[at - 1] != '>' && entry.key[at - 1] != '/';
    });
  }
};

}  // namespace

Issue find_cause(const DiagnosisContext& context, const LoggedFailure& failure,
                 const std::vector<RemoteRepository>& repositories, const Answer& answer) {
  const Rules rules{context, failure, repositories, answer};
  // The first rule that applies wins: a local copy that Maven cannot use, a failing server, or a cached result.
  for (const auto rule : {&Rules::is_here_now, &Rules::of_other_repository, &Rules::in_other_layout,
                          &Rules::once_installed, &Rules::mistyped, &Rules::remote_fails, &Rules::is_offline,
                          &Rules::is_filtered, &Rules::has_cached_result, &Rules::has_no_repository}) {
    if (auto issue = (rules.*rule)()) return std::move(*issue);
  }
  return rules.has_no_local_cause();
}

}  // namespace m2doctor
