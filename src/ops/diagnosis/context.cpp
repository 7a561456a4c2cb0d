#include "ops/diagnosis/context.hpp"

#include "maven/format/url.hpp"
#include "maven/resolver/local_manager.hpp"
#include "store/change/trash.hpp"

namespace m2doctor {
namespace {

/// Its updatePolicy is not known. Assuming `never` makes every cached failure a possible cause.
RemoteRepository repository_from_log(const RepositoryUrl& named) {
  const RepositoryPolicy policy{true, {.word = "never", .is_assumed = true}};
  return {.id = named.id,
          .url = named.url,
          .releases = policy,
          .snapshots = policy,
          .location = {"the log"},
          .blocked = host_of(named.url) == "0.0.0.0",
          .credentials = std::nullopt};
}

}  // namespace

DiagnosisContext::DiagnosisContext(const Log& read, Configuration of_build, const DiagnosisSources& given, Time at)
    : log(read), config(std::move(of_build)), sources(given), now(at), root_(os::Directory::open(root())) {
  for (const auto& change : root_ ? read_changes(*root_) : std::vector<Change>{}) {
    if (change.state != ChangeState::applied) continue;
    for (const auto& file : change.journal.files) {
      changed_folders_.emplace(file.path.parent());
      changed_names_.emplace(file.path.name());
    }
  }
}

bool DiagnosisContext::has_changed_file_ending(std::initializer_list<std::string_view> endings) const {
  return std::ranges::any_of(changed_names_, [&](const std::string& name) { return ends_with_any(name, endings); });
}

bool DiagnosisContext::is_in_a_root(const os::NativePath& path) const {
  const os::NativePath real = os::real_path_or_same(path);
  return std::ranges::any_of(spellings_of_roots(config), [&](const std::string& each) {
    return path.is_within(os::NativePath(each)) || real.is_within(os::NativePath(each));
  });
}

std::optional<RepoPath> DiagnosisContext::relative(std::string_view path) const {
  if (!os::NativePath(path).is_absolute()) return std::nullopt;
  for (const auto& spelling :
       {os::resolve_path(root(), path), os::real_path(os::NativePath(path)).value_or(os::NativePath())}) {
    for (const auto& each : {root(), os::real_path_or_same(root())}) {
      if (spelling.is_within(each)) return spelling.relative_to(each);
    }
  }
  return std::nullopt;
}

std::optional<InspectedFolder> DiagnosisContext::inspect(const RepoPath& folder) const try {
  return root_ ? InspectedFolder::locate(*root_, folder, config, now) : std::nullopt;
} catch (const os::SystemError&) {
  return std::nullopt;
}

/// A CI server replaces its secrets with `***`, also inside a URL. The `.lastUpdated` file has the whole URL.
std::string DiagnosisContext::unmasked(const std::string& url, const Artifact& subject) const {
  const auto found =
      has(url, "***") ? inspect(folder_of(subject.group, subject.id, base_version(subject.version))) : std::nullopt;
  if (!found) return url;
  for (const auto& [file, failure, absent] : found->folder.failures) {
    if (matches_wildcard(with_trailing_slash(url), failure.subject)) return failure.subject;
  }
  return url;
}

std::vector<RemoteRepository> DiagnosisContext::repositories(const LoggedFailure& failure) const {
  const Artifact subject = failure.subject.value_or(Artifact{});
  const bool for_plugin = failure.is_plugin || failure.symptom == Symptom::no_plugin_prefix ||
                          (log.shows(Fact::plugin_failed) && !log.shows(Fact::dependency_failed));
  std::vector<RemoteRepository> all = sources.repositories_for(subject, for_plugin);
  const auto find = [&](const std::string& id) { return find_by(all, &RemoteRepository::id, id); };
  std::vector<RepositoryUrl> named = log.repositories;
  // One id can have several URLs in a log. The failure's own URL comes last, so that it is used.
  if (!failure.repository.id.empty() && !failure.repository.url.empty()) named.push_back(failure.repository);
  for (const auto& [id, url] : named) {
    if (auto* known = find(id); known == nullptr) {
      all.push_back(repository_from_log({id, unmasked(url, subject)}));
    } else if (!has(url, "***")) {
      known->url = url;
    }
  }
  for (const auto& [id, download] : log.last_downloads) {
    const auto path = download.rfind("/" + replace_all(subject.group, ".", "/") + "/");
    if (find(id) == nullptr)
      all.push_back(
          repository_from_log({id, path == std::string::npos ? origin_of(download) : download.substr(0, path)}));
  }
  return all;
}

std::vector<RepoPath> DiagnosisContext::folders_for(const Artifact& subject,
                                                    const std::vector<RemoteRepository>& from) const {
  const RepoPath folder = folder_of(subject.group, subject.id, base_version(subject.version));
  std::vector<RepoPath> folders{metadata_path(session(), folder, nullptr).parent()};
  for (const auto& repository : from) add_once(folders, metadata_path(session(), folder, &repository).parent());
  return folders;
}

Issues DiagnosisContext::errors_in(const RepoPath& folder, std::string_view name) const {
  const auto inspected = inspect(folder);
  if (!inspected) return {};
  Issues found = inspect_bookkeeping(*inspected);
  if (const auto* file = inspected->folder.find(name); file != nullptr && file->kind == FileKind::artifact) {
    if (auto issue = inspect_artifact(*inspected, *file)) found.push_back(std::move(*issue));
  }
  Issues errors;
  for (auto& issue : found) {
    const bool is_named = name.empty() || os::NativePath(issue.source.file).name() == name;
    // `check` only warns about these, but they matter in a POM that a build has failed on.
    const bool is_bad_pom = issue.code == IssueCode::invalid_xml || issue.code == IssueCode::unresolved_property;
    if (!is_named || (issue.severity != Severity::error && !is_bad_pom)) continue;
    issue.coordinate = inspected->entry.coordinate();
    errors.push_back(for_diagnosis(std::move(issue)));
  }
  return errors;
}

Issue for_diagnosis(Issue issue) {
  for (auto& fix : issue.fixes) {
    if (fix.automatic) fix.repair_pattern = issue.coordinate;
  }
  return issue;
}

}  // namespace m2doctor
